origin: An error exactly on its tolerance
budget:
  format: 1
  title: An error exactly on its tolerance
  model: [E = x - x_ref]
  outputs:
    E:
      unit: V
      tolerance: {lower: -0.1, upper: 0.1, rule: simple}
  inputs:
    x:
      value: 1.1
      unit: V
      sources:
      - {name: Display, kind: resolution, step: 0.1}
    x_ref: {value: 1.0, unit: V}
  methods: [gum]
expect:
- {at: outputs.E.conformity.decision, equals: pass, from: computed}
- {at: outputs.E.conformity.probability, value: 0.5, within: 1.0e-06, from: computed}
