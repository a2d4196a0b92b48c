"""Holds a cell against the catalogue. Labels only propose a clause, and the proof is by value.

- What to compare with: `targets` are the results and the lines of clauses, which `running`
  evaluates under the `annexes`.
- With what arguments: `proposals` makes `matches` of the `candidates`, by `notation`, `derived`
  and `combinations`. `mapping` lets the user say it instead.
- The proof: `variation` chooses the inputs, `trials` evaluates the sheet's formulas on them, and
  `comparing` makes a `comparison` with each match.
- The cause: `accounts` picks the best of the `explanations`, from the `limits` that are left out,
  the `open_factors`, and the `repairs` that `explaining` puts into words.
- The verdict: `judging` gives it for one formula, after `weighing` and `guards`. `recognising` does
  so for each group of `tables`, and `present_values` applies it to each cell, with
  `counterexamples`. `typed_results` looks at the cells with no formula. All of it is kept in the
  `records`.
- What stands against a formula that equals its clause: `stand_ins`, `rounding`, `typed_parts`,
  `usual_values`, and what the `sheet_inputs` and its `axial_forces` say.
- Remarks on formulas that no clause matches: `unexplained`, `load_factors` and `upper_limits`.
"""
