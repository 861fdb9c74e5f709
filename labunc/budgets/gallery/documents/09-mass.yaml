subject: Mass
origin: EA-4/02 M:2022, S2
shows: A sum of corrections, a pooled standard deviation, and a fixed k = 2.
budget:
  title: Weight of 10 kg
  description: A weight is compared with a reference of the same nominal mass, three times by substitution.
  model: [m_X = m_S + δm_D + δm + δm_C + δB]
  outputs:
    m_X: {unit: g, description: Conventional mass}
  inputs:
    m_S:
      value: 10000.005
      unit: g
      description: Conventional mass of the reference
      sources:
        - {name: Certificate, kind: certificate, U: 45 mg, k: 2}
    δm_D:
      value: 0
      unit: mg
      description: Change of the reference since its calibration
      sources:
        - {name: Drift, kind: rectangular, half_width: 15}
    δm:
      value: 0.020
      unit: g
      description: Observed difference
      sources:
        - name: Repeatability
          kind: normal
          u: 14.433757 mg
          type: A
          note: The mean of three comparisons, with a pooled s of 25 mg.
    δm_C:
      value: 0
      unit: mg
      description: Correction for the comparator
      sources:
        - {name: Eccentricity and magnetism, kind: rectangular, half_width: 10}
    δB:
      value: 0
      unit: mg
      description: Correction for air buoyancy
      sources:
        - {name: Air buoyancy, kind: rectangular, half_width: 10}
  coverage: {k: 2}
