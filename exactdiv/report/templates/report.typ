#let view = json(bytes(sys.inputs.view))
#let (ink, soft, rule, accent) = (rgb("#1d2733"), rgb("#525e6b"), rgb("#d5dae0"), rgb("#1f5f8b"))

// PDF/A needs a date. A fixed one keeps the bytes the same; the user's date is printed under the title.
#set document(title: view.title, date: datetime(year: 2000, month: 1, day: 1))
#set page(paper: "a4", margin: (x: 19mm, y: 18mm), numbering: "1 / 1")
#set text(size: 10.5pt, fill: ink, lang: "en", ligatures: false)
#set par(spacing: 0.9em, leading: 0.55em)
#show heading.where(level: 1): set text(size: 14pt, fill: accent)
#show heading.where(level: 2): set text(size: 11.5pt)

#if view.certificate != none {
  pdf.attach(
    "certificate.json", bytes(view.certificate),
    relationship: "data", mime-type: "application/json", description: "The certificate",
  )
}

// A word that is wider than its column may break anywhere.
#let fitted(words) = {
  let long = regex("[^\s-]{11,}")
  if not words.contains(long) { return words }
  layout(room => {
    show long: it => context if measure(it).width > room.width { it.text.clusters().map(box).join() } else { it }
    words
  })
}
#let small(words) = block(text(size: 9pt, fill: soft, fitted(words)))

#let draw = (
  heading: b => {
    if b.new_page { pagebreak(weak: true) }
    heading(level: b.level, if b.text.contains(regex("\S{40,}")) { fitted(b.text) } else { b.text })
  },
  paragraph: b => block(fitted(b.text)),
  lead: b => block(text(size: 12pt, fitted(b.text))),
  small: b => small(b.text),
  note: b => block(
    width: 100%, inset: 6pt, fill: rgb("#fdf3e7"), stroke: (left: 2pt + rgb("#c2410c")), fitted(b.text),
  ),
  code: b => block(width: 100%, inset: 5pt, spacing: 0.6em, fill: rgb("#f1f4f7"), raw(b.text)),
  bullets: b => list(..b.lines.map(fitted)),
  table: b => block(breakable: b.rows.len() > 12 or b.rows.flatten().map(str.len).sum(default: 0) > 1500, {
    set text(size: 10pt)
    table(
      columns: b.widths.map(width => width * 1fr),
      align: (x, y) => if x >= b.first_number { right } else { left },
      inset: 4pt,
      stroke: (x, y) => (bottom: 0.5pt + if y == 0 { ink } else { rule }),
      table.header(..b.header.map(cell => strong(fitted(cell)))),
      // Short rows stay on one page; a very long one may run over.
      ..b.rows.flatten().map(cell => table.cell(breakable: cell.len() > 600, fitted(cell))),
    )
  }),
  chart: b => block(breakable: b.bars.len() > 12, above: 1.2em, below: 1.2em, {
    set text(size: 10pt)
    grid(
      columns: (4fr, 8fr, 3fr), column-gutter: 6pt, row-gutter: 5pt, align: (horizon, horizon, horizon + right),
      ..b.bars.map(bar => (
        fitted(bar.label),
        move(dx: bar.start * 0.1%, rect(
          width: bar.length * 0.1%, height: 9pt, fill: if bar.strong { accent } else { rgb("#b4bcc6") },
        )),
        fitted(bar.text),
      )).flatten(),
    )
    small(b.caption)
  }),
  figure: b => block(breakable: false, width: 100%, {
    align(center, image(bytes(b.svg), format: "svg", width: 108mm))
    small(b.caption)
  }),
)

#block(text(size: 20pt, weight: "bold", fitted(view.title)))
#if view.date != "" { small(view.date) }
#for (b, next) in view.blocks.zip(view.blocks.slice(1) + ((kind: none),)) {
  // Text that introduces a table or a command stays on its page.
  let introduces = b.kind in ("paragraph", "note", "small", "code") and next.kind in ("table", "code")
  if introduces { block(sticky: true, draw.at(b.kind)(b)) } else { draw.at(b.kind)(b) }
}
