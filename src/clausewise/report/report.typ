#let inks = (good: rgb("#17662f"), bad: rgb("#b3261e"), open: rgb("#845400"), plain: rgb("#49515b"))
#let washes = (good: rgb("#e6f4ea"), bad: rgb("#fdeceb"), open: rgb("#fff4dc"), plain: rgb("#eef0f3"))
#let muted = rgb("#565e68")
#let rule = 0.5pt + rgb("#c5cad1")

#let small(body) = text(size: 0.86em, fill: muted, body)
#let caption(body) = block(sticky: true, above: 0.86em, text(size: 0.86em, emph(body)))
#let badge(tone, body) = box(fill: washes.at(tone), inset: (x: 3pt), outset: (y: 2.5pt), radius: 2pt, stroke: if tone == "bad" { 0.8pt + inks.bad }, text(size: 0.95em, weight: "bold", fill: inks.at(tone), body))
#let bar(tone, share) = box(width: 3.3em, height: 6pt, fill: washes.plain, {
  place(rect(width: share * 100%, height: 100%, fill: inks.at(tone)))
  place(dx: 80%, dy: -2pt, line(angle: 90deg, length: 10pt, stroke: 0.6pt))
})
#let flagged(tone, edge, inset, body) = block(width: 100%, fill: washes.at(tone), stroke: (left: edge + inks.at(tone)), inset: inset, body)
#let banner(tone, verdict, body) = flagged(tone, 4pt, 0.85em, [#text(size: 14pt, weight: "bold", fill: inks.at(tone), verdict) #h(8pt) #body])
#let warning(body) = flagged("open", 2pt, 0.48em, body)
#let step(title, aside) = block(sticky: true, above: 12pt, width: 100%, stroke: (top: rule), inset: (top: 7pt), grid(
  columns: (1fr, auto), column-gutter: 8pt, title, small(aside),
))

// The estimate that breaks an equation can be wrong; what is still too wide is scaled to fit.
#let fitted(body) = layout(size => {
  let width = measure(body).width
  if width > size.width { scale(size.width / width * 100%, reflow: true, body) } else { body }
})
#let equation(tag, ..lines) = block(inset: (left: 8pt), above: 8pt, below: 8pt, breakable: lines.pos().len() > 6, grid(
  columns: (1fr, auto), column-gutter: 6pt, row-gutter: 6pt, align: (left, right + horizon),
  ..lines.pos().enumerate().map(((number, line)) => (
    pad(left: if number > 0 { 16pt } else { 0pt }, fitted(box(text(top-edge: "bounds", bottom-edge: "bounds", line)))),
    if number == 0 { text(size: 8pt, fill: muted, tag) },
  )).flatten(),
))
#let listing(columns, numeric, after-numbers, header, small-type, to-sign, size, cells) = {
  set text(size: size)
  set par(leading: 0.5em)
  let inset(column, row) = (
    left: if column in after-numbers { 0.6em } else { 0pt },
    right: 0.8em,
    top: if small-type { 0.24em } else { 0.34em },
    bottom: if to-sign and row == 2 { 8mm } else if to-sign and row == 1 { 2.5mm } else if small-type { 0.24em } else { 0.34em },
  )
  // A short table stays in one piece.
  block(breakable: cells.len() > 8 * columns.len(), above: if to-sign { 1.4em } else { auto }, inset: (left: if small-type { 8pt } else { 0pt }), table(
    columns: columns,
    align: (column, _) => (if column in numeric { right } else { left }) + top,
    inset: inset,
    stroke: (_, row) => if header.len() > 0 { (bottom: if row == 0 { 0.8pt } else { rule }) },
    ..if header.len() > 0 { (table.header(..header.map(strong)),) },
    ..cells,
  ))
}

// In the largest type that keeps it on one page. What no type would keep there has the usual one.
#let first-page(title, logo, body) = context {
  let in-type(size) = {
    set heading(outlined: false, bookmarked: true)
    set text(size: size)
    set par(spacing: 0.7em)
    show heading.where(level: 1): set text(size: 1.2 * size)
    show heading.where(level: 1): set block(above: 1.2 * size, below: 0.6 * size)
    block(below: 12pt, grid(columns: (1fr, auto), column-gutter: 8pt, align: horizon, text(size: 18pt, weight: "bold", title), logo))
    body
  }
  let fits(size) = measure(in-type(size), width: 170mm).height < 251mm
  let size = (10pt, 9.5pt, 9pt, 8.5pt).find(fits)
  in-type(if size == none { 10pt } else { size })
}
#let contents(title, depth) = {
  pagebreak(weak: true)
  outline(title: title, depth: depth)
}

#let report(language, footer, body) = {
  set text(font: "Libertinus Serif", size: 10.5pt, lang: language)
  set page(paper: "a4", margin: (x: 20mm, top: 20mm, bottom: 24mm), footer: context small[
    #footer #h(1fr) #counter(page).display("1 / 1", both: true)
  ])
  set par(spacing: 7pt)
  show math.equation: set text(size: 0.96em)
  show link: set text(fill: rgb("#1d4f91"))
  show heading.where(level: 1): set block(above: 18pt, below: 9pt)
  show heading.where(level: 2): set text(fill: rgb("#28486e"), size: 12pt)
  show heading.where(level: 3): set text(size: 10.5pt)
  show figure.caption: small
  body
}
