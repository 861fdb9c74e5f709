origin: Dimensions that disagree
refused: true
budget:
  format: 1
  title: Dimensions that disagree
  model: [y = m + L]
  inputs:
    m:
      value: 1
      unit: kg
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
    L:
      value: 1
      unit: mm
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
  coverage: {p: 0.95}
  methods: [gum]
expect:
- {at: errors.0.path, mentions: model}
