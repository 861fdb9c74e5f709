origin: A percentage of a percentage
refused: true
budget:
  format: 1
  title: A percentage of a percentage
  model: [y = w]
  inputs:
    w:
      value: 40
      unit: '%'
      sources:
      - {name: Limits, kind: rectangular, half_width: 2 %}
  outputs:
    y: {unit: '%'}
  coverage: {p: 0.95}
  methods: [gum]
expect:
- {at: errors, mentions: of reading}
