origin: Angles read on both sides of 0°
budget:
  model: [y = a]
  inputs:
    a: {unit: deg, sources: [{name: Repeats, kind: readings, values: [359.997, 0.002, 0.001, 359.999, 0.001, 0.0]}]}
  methods: [gum]
expect:
- {at: warnings, mentions: '360'}
- {at: outputs.y.gum.value, value: 0.0, within: 1.0e-12, from: computed}
- {at: outputs.y.gum.u, value: 0.000730297, within: 1.0e-9, from: computed}
