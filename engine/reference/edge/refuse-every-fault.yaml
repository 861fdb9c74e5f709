origin: Every fault is listed
refused: true
budget:
  format: 1
  title: Every fault is listed
  model: [y = a + b]
  inputs:
    a:
      value: 1
      sources:
      - {name: Limits, kind: rectangular, half_width: -1}
    b:
      value: 1
      sources:
      - name: Readings
        kind: readings
        values: [1.0]
  coverage: {p: 0.95}
  methods: [gum]
expect:
- {at: errors, mentions: inputs.a.sources.0}
- {at: errors, mentions: inputs.b.sources.0}
