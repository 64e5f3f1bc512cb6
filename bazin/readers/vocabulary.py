"""The words of a lab sheet in the main languages of shipbuilding, each with the English word that stands for it."""

import re
import unicodedata
from functools import cache

_WORDS = {
    "speed": "viteza vitezei velocidade velocidad velocita vitesse geschwindigkeit geschw modellgeschwindigkeit "
    "schleppgeschwindigkeit snelheid modelsnelheid fart hastighet hastighed nopeus predkosc brzina hiz kecepatan "
    "скорость швидкість ταχύτητα 速度 航速 船速 速力 속도 선속",
    "drag": "rezistenta rezistentei resistencia resistenza arrasto arrastre trainee widerstand gesamtwiderstand "
    "modellwiderstand schleppkraft weerstand sleepkracht motstand modstand vastus kokonaisvastus opor otpor direnc "
    "hambatan tahanan сопротивление опір αντίσταση 阻力 抵抗 저항",
    "force": "forta forca fuerza forza kraft kracht voima sila kuvvet сила δύναμη",
    "total": "totala totale totaal gesamt calkowity toplam ukupni полное 总 全 전",
    "model": "modelului modelo modello modele modell modelu модели модель 模型 船模 모형",
    "ship": "nava navei navio buque nave navire schiff schip skip statek gemi судна 实船 実船 실선",
    "temperature": "temperatura temperatur temperatuur wassertemperatur lampotila sicaklik температура 温度 水温 수온",
    "water": "apa apei agua acqua eau wody воды",
    "air": "aer aerului aire luft lucht",
    "friction": "frecare atrito friccion attrito frottement reibung reibungswiderstand wrijving трения 摩擦 마찰",
    "residual": "reziduala residua residuo restwiderstand остаточное 剩余 剰余 잉여",
    "lift": "portanta portance portanza sustentacao sustentacion auftrieb 升力 揚力 양력",
    "zero": "tare tara taara offset bias baseline null nul nullpunkt nullwert nulpunt nullpunktet cero нуль ноль "
    "零点 영점",
    "condition": "conditie conditia condicao condicion condizione zustand beladung toestand tilstand состояние "
    "工况 状態 상태",
    "draught": "draft pescaj pescajul calado immersione tirant tiefgang diepgang dypgang zanurzenie "
    "осадка 吃水 喫水 흘수",
    "hull": "carena casco coque rumpf romp skrog kadlub корпус",
    "mean": "average avg media medie moyenne mittel mittelwert gemiddelde среднее 平均 평균",
    "": "de del della do da du la al the of inaintare",
}
_LETTERS = str.maketrans({"ı": "i", "ł": "l", "ø": "o", "đ": "d"})
_UNITS = {"м": "m", "с": "s", "н": "N", "кн": "kN", "кгс": "kgf", "кг": "kg", "мм": "mm", "уз": "kn"}
_WORD = re.compile(r"[^\W\d_]+")
_FIRST_EAST_ASIAN = "\u3000"  # these scripts put no spaces between words


def _fold(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.lower().translate(_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _dictionary() -> dict[str, str]:
    return {_fold(word): english for english, words in _WORDS.items() for word in words.split()} | _UNITS


@cache
def _unspaced_words() -> re.Pattern[str]:
    words = [word for words in _WORDS.values() for word in words.split() if word >= _FIRST_EAST_ASIAN]
    return re.compile("|".join(sorted(words, key=len, reverse=True)))


def in_english(title: str) -> str:
    """Known words are translated. An unknown word in another script becomes "other", so that it still counts."""

    def translate(found: re.Match[str]) -> str:
        folded = _fold(found[0])
        return _dictionary().get(folded, found[0] if folded.isascii() else "other")

    title = _unspaced_words().sub(r" \g<0> ", unicodedata.normalize("NFKC", title[:200]))
    return " ".join(_WORD.sub(translate, title).split())
