// The layout of report.pdf. as_pdf.py describes the document in report.json; only our own formulas are evaluated.
#let report = json("report.json")
#let cover = report.cover
#let (navy, pale, grey) = (rgb("#00457e"), rgb("#eef3f8"), luma(90))

// A word that is longer than a line may break anywhere.
#let typed(string) = if string.len() <= 30 { string } else {
  string.replace(regex("\S{31,}"), found => found.text.clusters().join(sym.zws))
}
#let shortened(string, most) = {
  let letters = string.clusters()
  typed(if letters.len() > most { letters.slice(0, most).join() + "…" } else { string })
}
#let spans(given) = if type(given) == str { typed(given) } else {
  for span in given { if type(span) == str { typed(span) } else { eval("$" + span.math + "$") } }
}

#set document(title: cover.title, date: none)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", hyphenate: false)
#set par(leading: 0.58em, spacing: 0.95em)
#set list(spacing: 0.75em, indent: 1mm)
#set page(paper: "a4", margin: (x: 19mm, top: 25mm, bottom: 22mm))
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 2): set block(above: 1.4em, below: 0.8em)

#page({
  grid(
    columns: (1fr, auto), align: horizon, column-gutter: 8mm,
    text(size: 16pt, weight: "bold", fill: navy, shortened(cover.tank, 150)),
    if cover.logo != none { image(cover.logo.file, width: cover.logo.width * 1mm, alt: "Logo") },
  )
  line(length: 100%, stroke: 1.5pt + navy)
  v(2fr)
  text(size: 13pt, fill: grey, tracking: 0.12em)[RESISTANCE TEST REPORT]
  block(text(size: if cover.title.len() > 120 { 17pt } else { 28pt }, weight: "bold", fill: navy, shortened(cover.title, 500)))
  v(10mm)
  set text(size: 12pt)
  grid(
    columns: (42mm, 1fr), row-gutter: 3.5mm,
    ..cover.details.map(((label, value)) => (text(fill: grey, label), shortened(value, 200))).flatten(),
  )
  v(3fr)
  grid(
    columns: (1fr, 1fr), column-gutter: 14mm,
    ..cover.signers.map(((role, name)) => {
      text(fill: grey, role)
      v(15mm)
      line(length: 100%, stroke: 0.5pt)
      v(-1.5mm)
      grid(columns: (1fr, auto), column-gutter: 3mm, shortened(name, 120), text(size: 9pt, fill: grey)[signature and date])
    }),
  )
  v(8mm)
})

#set page(
  header: {
    set text(size: 9pt, fill: grey)
    grid(columns: (1fr, auto), column-gutter: 6mm, shortened(cover.title, 80), shortened(cover.number, 30))
    v(-2mm)
    line(length: 100%, stroke: 0.4pt + grey)
  },
  footer: context {
    set text(size: 9pt, fill: grey)
    [#shortened(cover.tank, 80) #h(1fr) Page #counter(page).display() of #counter(page).final().first()]
  },
)

#let tables = report.blocks.filter(item => item.kind == "table")
#let figures = report.blocks.filter(item => item.kind == "figures").map(item => item.figures).flatten()
#let listed(kind, items) = items.enumerate().map(((position, item)) => {
  let target = label(kind + item.number)
  if position == 0 { block(above: 1.6em, below: 0.8em, text(size: 12pt, weight: "bold", fill: navy, kind + "s")) }
  block(spacing: 0.65em, link(target, grid(
    columns: (10mm, 1fr, 7mm), align: (left, left, right + bottom),
    item.number, spans(item.caption), context locate(target).page(),
  )))
})
#let in-two-columns(entries) = text(size: 9pt, block(above: 1.8em, grid(
  columns: (1fr, 1fr), column-gutter: 9mm, ..entries.chunks(calc.quo(entries.len() + 1, 2)).map(array.join),
)))
#heading(outlined: false)[Contents]
#show outline.entry.where(level: 1): set block(above: 1em)
#outline(title: none, indent: 6mm)
// The fullest form of the lists that still fits on this page.
#context {
  let both = listed("Figure", figures) + listed("Table", tables)
  let forms = (both.join(), in-two-columns(both), text(size: 9.5pt, listed("Figure", figures).join()))
  let room = page.height - 32mm - here().position().y
  forms.find(form => measure(form, width: 172mm).height < room)
}
#pagebreak()

#let caption(kind, item) = {
  set text(size: 9.5pt)
  [#metadata(none)#label(kind + item.number)]
  [#text(weight: "bold", fill: navy)[#kind #item.number] #h(0.4em) #spans(item.caption).]
  if kind == "Figure" [ #spans(item.legend)]
}

#let table-of(item) = {
  let heads = item.heads
  let rows = calc.quo(item.cells.len(), heads.len())
  let gap = calc.min(7mm, calc.max(1.3mm, item.spare * 165mm / heads.len() / 2))
  block(width: 100%, breakable: rows > 22 or item.letters > 2500, above: 1.4em, below: 1.4em, {
    set align(center)
    block(sticky: true, below: 0.7em, caption("Table", item))
    set text(size: 9pt, number-width: "tabular")
    set par(leading: 0.45em)
    table(
      columns: heads.len(),
      align: heads.map(head => if head.is_number { right } else { left }),
      inset: (x: gap, y: 1.05mm), stroke: none,
      fill: (_, row) => if row > 0 and calc.even(row) { pale },
      table.header(
        table.hline(stroke: 0.8pt + navy),
        ..heads.map(head => {
          spans(head.symbol)
          if head.unit != "" { linebreak(); text(fill: grey, "[" + head.unit + "]") }
        }),
        table.hline(stroke: 0.4pt + navy),
      ),
      ..item.cells.map(spans),
      table.hline(stroke: 0.8pt + navy),
    )
  })
}

#let figures-of(item) = block(breakable: false, above: 1.2em, below: 1.3em, grid(
  columns: item.figures.map(_ => 1fr), column-gutter: 4mm, row-gutter: 2mm,
  ..item.figures.map(figure => grid.cell(align: center + bottom, image(figure.file, width: figure.width * 1mm))),
  ..item.figures.map(figure => grid.cell(align: center, inset: (x: 2mm), caption("Figure", figure))),
))

#let paragraph-of(item) = {
  let body = spans(item.text)
  if item.style == "finding" {
    block(width: 100%, fill: pale, stroke: (left: 2pt + navy), inset: 3.5mm, spacing: 0.7em, text(size: 12pt, body))
  } else if item.style == "label" {
    block(sticky: true, above: 1.3em, below: 0.75em, text(size: 11pt, weight: "bold", fill: navy, body))
  } else if item.style == "small" {
    // Not through `typed`: a digest must be copied whole.
    par(text(size: 9pt, item.text.join()))
  } else {
    block(sticky: item.style == "lead", par(body))
  }
}

#let shown(item) = if item.kind == "heading" {
  let number = if item.is_appendix { "Appendix " + item.number } else { item.number }
  heading(level: item.level)[#number #h(0.5em) #typed(item.title)]
} else if item.kind == "paragraph" {
  paragraph-of(item)
} else if item.kind == "bullets" {
  list(..item.items.map(spans))
} else if item.kind == "equation" {
  block(breakable: false, grid(
    columns: (1fr, auto), align: (center + horizon, right + horizon), column-gutter: 3mm,
    math.equation(block: true, eval(item.math, mode: "math")), [#spans(item.remark) (#item.number)],
  ))
} else if item.kind == "table" {
  table-of(item)
} else {
  figures-of(item)
}

// The last appendix stays in one piece, so that the last page never holds only a line or two.
#let last = report.blocks.len() - 1 - report.blocks.rev().position(item => item.kind == "heading")
#for item in report.blocks.slice(0, last) { shown(item) }
#block(breakable: report.blocks.len() - last > 20, above: 2em, for item in report.blocks.slice(last) { shown(item) })
