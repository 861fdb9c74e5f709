subject: Flow
origin: The equations of ISO 5167-2 for corner tappings, with made-up inputs
shows: An implicit model, solved from a starting value.
budget:
  title: Air flow through an orifice plate
  description: The flow follows from a pressure drop, through a discharge coefficient that itself depends on the flow.
  model:
    - β = d / D
    - Re = 4 * q_m / (pi * μ * D)
    - A = (19000 * β / Re)^0.8
    - C = 0.5961 + 0.0261*β^2 - 0.216*β^8 + 0.000521*(1e6*β/Re)^0.7 + (0.0188 + 0.0063*A) * β^3.5 * (1e6/Re)^0.3
    - ε = 1 - (0.351 + 0.256*β^4 + 0.93*β^8) * (1 - ((p_1 - Δp) / p_1)^(1/κ))
    - q_m = f_C * C * ε * pi * d^2 * sqrt(2 * Δp * ρ) / (4 * sqrt(1 - β^4))
  outputs:
    q_m: {unit: kg/s, description: Mass flow rate}
  start: {q_m: 0.5}
  inputs:
    D:
      value: 100
      unit: mm
      description: Bore of the pipe
      sources:
        - {name: Pipe bore, kind: rectangular, half_width: 0.2}
    d:
      value: 50
      unit: mm
      description: Bore of the orifice
      sources:
        - {name: Orifice bore, kind: rectangular, half_width: 25 µm}
    Δp:
      value: 25
      unit: kPa
      description: Pressure drop across the plate
      sources:
        - {name: Differential gauge, kind: certificate, U: 0.4 %, k: 2}
    p_1:
      value: 5
      unit: bar
      description: Absolute pressure upstream
      sources:
        - {name: Upstream gauge, kind: certificate, U: 1 kPa, k: 2}
    ρ:
      value: 5.94
      unit: kg/m^3
      description: Density upstream
      sources:
        - {name: Density, kind: normal, u: 0.015}
    μ:
      value: 1.82e-5
      unit: Pa*s
      description: Dynamic viscosity
      sources:
        - {name: Viscosity, kind: normal, u: 1 %}
    κ: {value: 1.4, description: Isentropic exponent}
    f_C:
      value: 1
      description: Factor for the doubt in the equation of C
      sources:
        - {name: Discharge equation, kind: certificate, U: 0.5 %, k: 2}
  coverage: {p: 0.95}
  monte_carlo: {budget: false}
