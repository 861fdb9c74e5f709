subject: Length
origin: JCGM 100:2008 (the GUM), H.1
shows: Effective degrees of freedom, and second-order terms that matter.
budget:
  title: End gauge of 50 mm
  description: A gauge is compared with a standard of the same nominal length, a little below 20 °C.
  model: [l = l_S + d - l_S * (δα * θ + α_S * δθ)]
  outputs:
    l: {unit: mm, description: Length at 20 °C}
  inputs:
    l_S:
      value: 50.000623
      unit: mm
      description: Length of the standard at 20 °C
      sources:
        - {name: Certificate, kind: certificate, U: 0.075 µm, k: 3, dof: 18}
    d:
      value: 215
      unit: nm
      description: Measured difference in length
      sources:
        - {name: Repeated comparisons, kind: readings, s: 13, n: 5, dof: 24}
        - {name: Comparator's random effects, kind: certificate, U: 0.01 µm, k: 2.57, dof: 5}
        - {name: Comparator's systematic effects, kind: certificate, U: 0.02 µm, k: 3, dof: 8}
    α_S:
      value: 11.5e-6
      unit: 1/°C
      description: Expansion coefficient of the standard
      sources:
        - {name: Expansion of the standard, kind: rectangular, half_width: 2e-6}
    θ:
      value: -0.1
      unit: °C
      temperature: difference
      description: Temperature of the bed, less 20 °C
      sources:
        - {name: Mean temperature, kind: normal, u: 0.2}
        - {name: Thermostat's cycle, kind: arcsine, half_width: 0.5}
    δα:
      value: 0
      unit: 1/°C
      description: Difference in expansion coefficient
      sources:
        - {name: Unlike steels, kind: rectangular, half_width: 1e-6, dof: 50}
    δθ:
      value: 0
      unit: °C
      temperature: difference
      description: Difference in temperature between the gauges
      sources:
        - {name: Unequal temperatures, kind: rectangular, half_width: 0.05, dof: 2}
  coverage: {p: 0.99}
