origin: A misspelt name
refused: true
budget:
  format: 1
  title: A misspelt name
  model: [y = lenght * 2]
  inputs:
    length:
      value: 1
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.1}
  coverage: {p: 0.95}
  methods: [gum]
expect:
- {at: errors, mentions: lenght}
- {at: errors, mentions: length}
