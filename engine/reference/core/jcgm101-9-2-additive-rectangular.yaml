origin: JCGM 101:2008, 9.2.3, table 3, and annex E
budget:
  format: 1
  title: Sum of four equal rectangular quantities
  description: At this number of trials the validation could go either way, so no verdict is expected.
  model: [Y = X1 + X2 + X3 + X4]
  outputs:
    Y: {description: Sum}
  inputs:
    X1:
      value: 0
      sources:
      - {name: Limits, kind: rectangular, half_width: 1.7320508075688772}
    X2:
      value: 0
      sources:
      - {name: Limits, kind: rectangular, half_width: 1.7320508075688772}
    X3:
      value: 0
      sources:
      - {name: Limits, kind: rectangular, half_width: 1.7320508075688772}
    X4:
      value: 0
      sources:
      - {name: Limits, kind: rectangular, half_width: 1.7320508075688772}
  coverage: {p: 0.95}
  methods: [gum, monte_carlo]
  monte_carlo: {trials: 1000000, seed: 1}
expect:
- {at: outputs.Y.gum.u, value: 2.0, within: 2.0e-06, from: computed}
- {at: outputs.Y.gum.U, value: 3.92, within: 0.005, from: published}
- {at: outputs.Y.monte_carlo.u, value: 2.0, within: 0.013, from: published}
- {at: outputs.Y.monte_carlo.symmetric.0, value: -3.88, within: 0.033, from: published}
- {at: outputs.Y.monte_carlo.symmetric.1, value: 3.88, within: 0.034, from: published}
- {at: outputs.Y.validation.delta, value: 0.05, within: 5.0e-08, from: computed}
