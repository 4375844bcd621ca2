// The calculation report. All its words and figures come from data.json, as text and never as
// markup; only `symbols`, which the program writes from its own formulas, is set as mathematics.
#let data = json("data.json")
#let project = data.project
#let (red, grey, rule) = (rgb("#b00000"), luma(95), 0.4pt + luma(170))

#set document(title: data.title, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: "en", ligatures: false, hyphenate: false)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 14mm, top: 20mm, bottom: 18mm),
  header: text(8pt, grid(
    columns: (1fr, auto),
    gutter: 4mm,
    text(grey, project.name), text(red, weight: "bold", data.stamp),
  )),
  footer: context text(8pt, grey)[
    #data.program #h(4mm) #project.drawing_number #project.revision #h(1fr)
    Page #counter(page).display("1 of 1", both: true)
  ],
)
#set heading(numbering: "1.1")
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
#set list(spacing: 0.7em)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(10.5pt)

#let verdict(ok, body) = text(if ok { black } else { red }, weight: if ok { 400 } else { 700 }, body)
#let pairs(rows) = grid(
  columns: (auto, 1fr),
  column-gutter: 3mm,
  row-gutter: 1.7mm,
  ..rows.map(((name, words)) => (text(grey, name), words)).flatten(),
)
#let tabled(it) = block(breakable: it.rows.len() > 14, {
  block(sticky: true, below: 2mm, strong(it.title))
  set text(8.5pt)
  table(
    columns: it.headings.len(),
    align: (x, _) => if it.numeric.at(x) { right } else { left },
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { rule }),
    inset: (x: 1.8mm, y: 1.2mm),
    table.header(..it.headings.map(strong)),
    ..it.rows.map(row => if row.at(0) == "Total" { row.map(strong) } else { row }).flatten(),
  )
  if it.note != "" { block(above: 2mm, text(grey, it.note)) }
})

#let signed(name) = [#name #box(width: 1fr, line(length: 100%, stroke: rule))]
#let particulars(sizes) = text(9pt, {
  let about = (
    ("Project", project.name),
    ("Client", project.client),
    ("Drawing", project.drawing_number),
    ("Revision", project.revision),
    ("Date", project.date),
  )
  pairs(about.filter(((_, words)) => words != "") + sizes)
  text(8pt, grey)[Sizes are #data.lengths. What was not checked is in @unchecked.]
  v(3mm)
  pairs((("Designed", signed(project.designed_by)), ("", ""), ("Checked", signed(project.checked_by))))
})
#let beside(part, words) = grid(columns: (76mm, 1fr), gutter: 4mm, align(center + horizon, image(part.picture)), words)
#let utilisations(part) = {
  [#strong[Utilisation of every check] #text(8pt, grey)[demand over capacity, rounded up]]
  let count = if part.summary.len() > 120 { 4 } else { 3 }
  let rows = calc.ceil(part.summary.len() / count)
  let pitch = calc.min(130mm / rows, 4mm)
  let size = calc.min(0.8 * pitch, if count == 4 { 6.5pt } else { 8pt })
  set text(size)
  let entry(it) = {
    let share = if it.used == "none" { 1 } else { calc.min(float(it.used), 1) }
    let shade = rect(width: share * 100%, height: 0.85 * pitch, fill: if it.ok { luma(232) } else { rgb("#f6d0d0") })
    box(height: pitch, width: 100%, {
      place(horizon, shade)
      align(horizon, verdict(it.ok, link(label(part.name + "check-" + it.id))[#it.id #h(1fr) #it.used]))
    })
  }
  grid(columns: (1fr,) * count, column-gutter: 3mm, ..part.summary.chunks(rows).map(held => stack(..held.map(entry))))
}
#let worked(it) = (
  text(grey)[(#it.number)],
  text(8pt, grey, it.what + if it.clause != "" { ", " + it.clause }),
  block(breakable: false, {
    box(eval("display(" + it.symbols + ")", mode: "math"))
    if it.symbols.len() + it.numbers.len() > 75 { linebreak() } else { h(1mm) }
    [#"=" #it.numbers #box[#"=" #strong(it.value) #it.unit]]
    if it.cites != "" { text(7.5pt, grey)[ \[#it.cites\]] }
  }),
)
#let side(it) = [#it.value#if it.line != none { text(grey)[~(#it.line)] }]
#let checked(part, it) = {
  let name = [#strong(it.title) #text(8pt, grey)[#it.id#if it.clause != "" [; #it.clause]] #label(part.name + "check-" + it.id)]
  let sign = if it.ok { "≤" } else { "against" }
  let result = verdict(it.ok)[#side(it.demand) #sign #side(it.capacity) #it.unit: #strong(it.used + if it.ok { " OK" } else { " FAILS" })]
  let ruled = block.with(width: 100%, above: 1.6mm, below: 1.6mm)
  if it.lines == () {
    ruled(breakable: false, stroke: (top: rule), inset: (top: 1.6mm), grid(columns: (1fr, auto), gutter: 3mm, name, result))
  } else {
    ruled(sticky: true, stroke: (top: rule), inset: (top: 1.6mm, bottom: 0.8mm), name)
    ruled(grid(
      columns: (8mm, 38mm, 1fr),
      gutter: 2mm,
      align: horizon,
      ..it.lines.map(worked).flatten(),
      grid.cell(colspan: 3, align: right, result),
    ))
  }
}
#let how-to-read = [
  Each is shown for its worst load case and section. A line is numbered and printed once, and
  lists in square brackets the earlier lines that it uses. A figure with no line of its own is a size,
  a load, a code's constant, or a length measured on the bars. Angles marked ° are in degrees, and
  atan gives radians. In a pressure diagram, _p_ is at the top of a band _h_ deep and has the gradient
  _k_; _f_ is a load factor. A strip is _b_ = #data.strip wide.
]
#let assumed(part) = [
  #block(sticky: true, strong[The site])
  #pairs(part.site)
  #block(sticky: true, strong[Assumed])
  #list(..part.assumptions)
]
#let results(part) = [
  = Forces and moments
  #block(sticky: true, part.forces_are)
  #part.forces.map(tabled).join()
  #if part.members != () [
    = Members
    #part.members.map(tabled).join()
  ]
  = Figures
  #grid(
    columns: (1fr, 1fr),
    gutter: 6mm,
    ..part.figures.map(it => figure(image(it.file), caption: text(8.5pt, it.caption))),
  )
]
#let workings(part) = for group in part.checks [
  == #group.heading
  #set text(9pt)
  #set par(leading: 0.55em)
  #group.checks.map(checked.with(part)).join()
]

// The first page. A `whole` has several parts; anything else is one part.
#let (whole, only) = (data.whole, data.parts.first())
#text(16pt, weight: "bold", data.title)
#v(-2mm)
Design calculations to #data.code

#block(
  width: 100%,
  inset: 2.5mm,
  stroke: 1pt + if data.ok { black } else { red },
  verdict(data.ok, text(11pt, weight: "bold", data.verdict)),
)
#if whole == none {
  beside(only, particulars(only.sizes))
  utilisations(only)
} else {
  particulars(whole.sizes)
  align(center, image(whole.picture))
  whole.first.map(tabled).join()
}
#pagebreak()

#if not data.ok [
  = What fails, and what would help
  #list(..data.advice)
]

= Inputs#if whole == none [ and assumptions]
#tabled(data.inputs)
#if whole == none { assumed(only) }

= Not checked <unchecked>
#list(..data.not_checked)

#if whole == none { results(only) } else [
  = Sections and panels
  #whole.tables.map(tabled).join()
]

= Quantities
#data.quantities.map(tabled).join()

= The checks
#how-to-read

#if whole == none { workings(only) } else {
  for part in data.parts [
    #pagebreak()
    = Section #part.name
    #beside(part, text(9pt, pairs(part.sizes)))
    #utilisations(part)
    #set heading(offset: 1)
    = Assumptions
    #assumed(part)
    #results(part)
    = The checks
    #workings(part)
  ]
}
