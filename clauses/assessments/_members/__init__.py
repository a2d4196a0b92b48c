"""The set "concrete members". Its clauses serve the set alone, and stay out of the catalogue.

- `planning` reads the keys, by `load_cases`, `descriptions` and `patterns`. It makes a `frame`,
  whose rows `places` has sorted.
- Three steps follow: `account` says what was read, with the doubts of `slips` and `statics`;
  `combining` builds the combinations of EN 1990; and `checking` finds each member's worst case.
- That is a `survey` of the `checks` that `selection` calls for, in each of a member's `zones`. It
  rests on `search`, which takes the combinations as `families`, and gives `findings`, the worst of
  which `working` shows in full.
- `between` estimates the peaks that lie between two places, and `spans` those of a whole span.
  `pairing` gives buckling the forces of different places. The search takes all as `stations`.
"""
