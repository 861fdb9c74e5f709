origin: EA-4/02 M:2022, S2
budget:
  format: 1
  title: Weight of 10 kg
  description: EA-4/02 rounds each contribution before combining, and so prints u = 29.2 mg and U = 58 mg.
  model: [m_X = m_S + dm_D + dm + dm_C + dB]
  outputs:
    m_X: {unit: g}
  inputs:
    m_S:
      value: 10000.005
      unit: g
      sources:
      - {name: Certificate, kind: certificate, U: 45 mg, k: 2}
    dm_D:
      value: 0
      unit: mg
      sources:
      - {name: Drift, kind: rectangular, half_width: 15}
    dm:
      value: 0.02
      unit: g
      sources:
      - {name: Mean of three with a pooled s of 25 mg, kind: normal, u: 14.433757 mg, type: A}
    dm_C:
      value: 0
      unit: mg
      sources:
      - {name: Eccentricity and magnetism, kind: rectangular, half_width: 10}
    dB:
      value: 0
      unit: mg
      sources:
      - {name: Air buoyancy, kind: rectangular, half_width: 10}
  coverage: {k: 2}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: outputs.m_X.gum.value, value: 10000.025, within: 0.0005, from: published}
- {at: outputs.m_X.gum.budget.0.contribution, value: 0.0225, within: 5.0e-05, from: published}
- {at: outputs.m_X.gum.budget.1.contribution, value: 0.00866, within: 5.0e-06, from: published}
- {at: outputs.m_X.gum.budget.2.contribution, value: 0.0144, within: 5.0e-05, from: published}
- {at: outputs.m_X.gum.budget.3.contribution, value: 0.00577, within: 5.0e-06, from: published}
- {at: outputs.m_X.gum.u, value: 0.0292617499101, within: 3.0e-08, from: computed}
- {at: outputs.m_X.gum.U, value: 0.0585234998202, within: 5.9e-08, from: computed}
- {at: outputs.m_X.reported.value, equals: '10000.025', from: published}
- {at: outputs.m_X.reported.U, equals: '0.059', from: computed}
