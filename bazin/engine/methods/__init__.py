"""The extrapolation methods: one file each, under the interface of method.py, and listed in catalogue.py."""
