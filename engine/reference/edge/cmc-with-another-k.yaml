origin: ILAC P14, 4.3 and 5.5. A CMC is stated at about 95 %, so at k = 3 the floor under U is 1.5 times the CMC
budget:
  model: [E = x]
  outputs: {E: {unit: mm, cmc: 0.080}}
  inputs:
    x: {value: 0.1, unit: mm, sources: [{name: All, kind: normal, u: 0.030}]}
  coverage: {k: 3}
  methods: [gum]
expect:
- {at: outputs.E.reported.U, equals: '0.12'}
