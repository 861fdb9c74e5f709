origin: An expression is not Python
refused: true
budget:
  format: 1
  title: An expression is not Python
  model: [y = x + __import__('math').pi]
  inputs:
    x:
      value: 1
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
  coverage: {p: 0.95}
  methods: [gum]
expect:
- {at: errors.0.path, mentions: model}
