origin: Correlations that cannot hold together
refused: true
budget:
  format: 1
  title: Correlations that cannot hold together
  model: [y = a + b + c]
  inputs:
    a:
      value: 1
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
    b:
      value: 1
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
    c:
      value: 1
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
  coverage: {p: 0.95}
  methods: [gum]
  correlations:
  - between: [a, b]
    r: 0.9
  - between: [b, c]
    r: 0.9
  - between: [a, c]
    r: -0.9
expect:
- {at: errors.0.path, mentions: correlations}
