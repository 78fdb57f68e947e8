format: 1
title: Shafts and rods
questions:
  # The examiner's own comment.
  - id: "1"
    text: A line shaft drives a workshop.
    parts:
      - id: 1.a
        marks: 4
        text: Find the power that a 60 mm shaft can carry at 100 rpm, with 50 MPa allowed in shear.
        given: {d: 60 mm, N: 100 rpm, tau: 50 MPa}
        steps:
          - {name: T, title: Torque, formula: pi/16 * tau * d^3, unit: N mm, marks: 2}
          - {name: P, title: Power, formula: 2 * pi * N * T / (60 * 10^6), unit: kW, marks: 2, printed: 24.2}
      - id: 1.b
        marks: 2
        text: Why is a key fitted between a shaft and its pulley?
        points:
          - {says: It stops the hub from turning on the shaft, marks: 1}
          - {says: It transmits torque from one to the other, marks: 1}
  - id: "2"
    marks: 3
    text: Sketch a muff coupling.
    drawing:
      - {shows: Sleeve over both shafts, marks: 2}
      - {shows: Sunk key, marks: 1}
  - id: "3"
    marks: 1
    text: Which stress does pure torsion cause?
    options: {A: Tensile, B: Shear, C: Crushing}
    key: B
