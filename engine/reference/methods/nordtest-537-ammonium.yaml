origin: Nordtest TR 537, edition 4, section 3.2 and appendix 4
budget:
  format: 1
  title: Ammonium in water, from a control chart and six proficiency tests
  description: Biases are percentages of the assigned values; u_ref averages s_R/√(laboratories) across the six rounds.
  model: [relative_error = e]
  outputs:
    relative_error: {unit: '%'}
  inputs:
    e:
      value: 0
      unit: '%'
      sources:
      - {name: Control limits, kind: certificate, U: 3.34, k: 2}
      - name: Proficiency tests
        kind: proficiency
        biases: [2.4691, 2.7397, 1.8939, 1.4286, 1.8182, 2.8571]
        u_ref: 1.5201
  report: {digits: 1, rounding: up}
  coverage: {k: 2}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: outputs.relative_error.gum.budget.0.u, value: 1.67, within: 0.005, from: published}
- {at: outputs.relative_error.gum.budget.1.u, value: 2.73, within: 0.005, from: published}
- {at: outputs.relative_error.gum.u, value: 3.2, within: 0.005, from: published}
- {at: outputs.relative_error.gum.u, value: 3.19626505419, within: 3.2e-06, from: computed}
- {at: outputs.relative_error.gum.U, value: 6.4, within: 0.05, from: published}
- {at: outputs.relative_error.reported.U, equals: '7', from: published}
