subject: Temperature
origin: JCGM 100:2008 (the GUM), H.3
shows: A least-squares line, whose correlated coefficients carry the uncertainty.
budget:
  title: Thermometer correction curve
  description: >-
    A line is fitted to a thermometer's corrections at eleven readings, counted from 20 °C. The correction is wanted
    at 30 °C, beyond the last of them.
  model: ["b = cal(t - 20[°C])"]
  outputs:
    b: {unit: °C, description: Correction}
  inputs:
    t: {value: 30, unit: °C, description: Reading of the thermometer}
  curves:
    cal:
      x: [1.521, 2.012, 2.512, 3.003, 3.507, 3.999, 4.513, 5.002, 5.503, 6.010, 6.511]
      y: [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160]
      x_unit: °C
      y_unit: °C
  coverage: {p: 0.95}
