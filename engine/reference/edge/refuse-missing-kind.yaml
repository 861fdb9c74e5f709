origin: A size with no kind of source
refused: true
budget:
  format: 1
  title: A size with no kind of source
  model: [y = x]
  inputs:
    x:
      value: 1
      sources:
      - {name: Limits, half_width: 2 %}
  coverage: {p: 0.95}
  methods: [gum]
expect:
- {at: errors, mentions: kind}
