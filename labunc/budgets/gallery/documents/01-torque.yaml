subject: Torque
origin: Couto, Damasceno and Oliveira, Monte Carlo Simulations Applied to Uncertainty in Measurement, 2013, section 7
shows: A plain product, with certificates in other units than their inputs.
budget:
  title: Torque with a certified arm
  description: A weighed mass hangs from a horizontal arm of certified length.
  model: [T = m * g * L]
  outputs:
    T: {unit: N*m, description: Torque}
  inputs:
    m:
      value: 35.7653
      unit: kg
      description: Mass on the arm
      sources:
        - {name: Repeatability, kind: readings, s: 0.3 g, n: 10}
        - {name: Balance certificate, kind: certificate, U: 0.1 g, k: 2}
    g:
      value: 9.7874867
      unit: m/s^2
      description: Local acceleration of free fall
      sources:
        - {name: Gravity survey, kind: certificate, U: 4e-7, k: 2}
    L:
      value: 1999.9955
      unit: mm
      description: Length of the arm
      sources:
        - {name: Arm certificate, kind: certificate, U: 8 µm, k: 2}
  coverage: {p: 0.95}
