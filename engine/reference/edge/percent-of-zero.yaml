origin: A percentage of a correction that is zero
budget:
  format: 1
  title: A percentage of a correction that is zero
  model: [y = V_ref + dV + dW]
  outputs:
    y: {unit: V}
  inputs:
    V_ref: {value: 10, unit: V}
    dV:
      value: 0
      unit: V
      sources:
      - {name: Drift, kind: normal, u: 0.01 %}
    dW:
      value: 0
      unit: V
      sources:
      - {name: Loading, kind: normal, u: 0.02 % of V_ref}
  methods: [gum]
expect:
- {at: outputs.y.gum.u, value: 0.002, within: 1.0e-12, from: computed}
- {at: warnings, mentions: inputs.dV.sources.0}
