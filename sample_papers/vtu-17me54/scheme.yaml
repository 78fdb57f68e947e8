# The numbers, formulas, marks and tags follow the solutions to a VTU college's second internal test in 17ME54, of
# October 2019. The parts, marks, tags and choice rule are what `stepmark import` finds there. The wording is
# model-written, and so are these edits: marks that the import spreads evenly are weighted; data that stand only in
# figures become givens; and 3.b, which is cut off, is solved.
format: 1
title: Design of Machine Elements I, internal test (VTU 17ME54)
marks: 50
choose: 2

questions:
  - id: 1
    marks: 25
    parts:
      - id: 1.a
        marks: 10
        outcome: CO2
        bloom: L3
        text: >-
          A weight W falls through h onto the collar of a bar of area A, length l and modulus E. Derive the impact
          stress σ.
        steps:
          - {name: PE, title: Energy lost by the weight, shows: W * (h + delta), marks: 2}
          - {name: delta, title: Extension, shows: delta = sigma * l / E, marks: 1}
          - {name: U, title: Energy absorbed by the bar, shows: sigma^2 * A * l / (2 * E), marks: 2}
          - name: balance
            title: Balance of energy
            shows: sigma^2 * A * l / (2 * E) = W * (h + sigma * l / E)
            marks: 2
          - name: sigma
            title: Impact stress
            called: [sigma_i]
            shows: sigma = W / A * (1 + sqrt(1 + 2 * h * A * E / (W * l)))
            marks: 3

      - id: 1.b
        marks: 15
        outcome: CO2
        bloom: L3
        text: >-
          A weight of 5000 N falls on the middle of a 5 m simply supported beam, 300 mm deep, with I = 9.6×10⁷ mm⁴ and
          E = 21×10⁴ N/mm². What height of fall raises its stress to 130 N/mm²?
        given: {W: 5000 N, l: 5000 mm, d: 300 mm, I: 9.6×10^7 mm4, E: 21×10^4 N/mm2, sigma_i: 130 N/mm2}
        steps:
          - {name: M, title: Static bending moment, called: [Mb], formula: W * l / 4, unit: N mm, marks: 2}
          - name: sigma_st
            title: Static bending stress
            called: [sigma_b, sigma]
            formula: M * (d / 2) / I
            unit: N/mm2
            marks: 3
          - name: delta
            title: Static deflection
            called: [delta_st, y]
            formula: W * l^3 / (48 * E * I)
            unit: mm
            marks: 4
          - name: h
            title: Height of fall
            called: [height]
            solve: sigma_i = sigma_st * (1 + sqrt(1 + 2 * h / delta))
            unit: mm
            marks: 6
            printed: 48.63

  - id: 2
    marks: 25
    parts:
      - id: 2.a
        marks: 15
        outcome: CO5
        bloom: L3
        text: >-
          A plate is held by 5 mm fillet welds along an 800 mm edge and two 500 mm sides. The load acts in its plane,
          parallel to the long weld and 1200 mm from it. What load brings the welds to 75 MPa in shear?
        given: {w: 5 mm, b: 500 mm, d: 800 mm, a: 1200 mm, tau: 75 MPa}
        steps:
          - {name: c, title: Centroid of the welds, called: [Cy, x], formula: b^2 / (2 * b + d), unit: mm, marks: 2}
          - name: tau_d
            title: Direct shear stress
            called: [tau_1]
            formula: P / (0.707 * w * (2 * b + d))
            unit: MPa
            marks: 2
          - {name: e, title: Eccentricity, formula: a - c, unit: mm, marks: 1}
          - {name: r, title: Farthest radius, formula: sqrt((b - c)^2 + (d / 2)^2), unit: mm, marks: 1}
          - name: Jw
            title: Polar moment of the weld line
            called: [J, Ju]
            formula: (2 * b + d)^3 / 12 - b^2 * (b + d)^2 / (2 * b + d)
            unit: mm3
            marks: 2
          - name: tau_n
            title: Secondary shear stress
            called: [tau_2]
            formula: P * e * r / (Jw * 0.707 * w)
            unit: MPa
            marks: 2
          - {name: k, title: Cosine of the angle between them, called: [cos theta], formula: (b - c) / r, marks: 1}
          - name: P
            title: Load capacity
            called: [F, load]
            solve: tau = sqrt(tau_d^2 + tau_n^2 + 2 * tau_d * tau_n * k)
            unit: N
            marks: 4
            printed: 98930

      - id: 2.b
        marks: 10
        outcome: CO5
        bloom: L3
        text: >-
          A bracket is welded along its 600 mm top and its two 500 mm sides, and carries 50 kN at 850 mm from the wall.
          Find the size of weld for a greatest normal stress of 105 MPa.
        given: {P: 50000 N, b: 600 mm, d: 500 mm, e: 850 mm, sigma: 105 MPa}
        steps:
          - {name: l, title: Length of weld, formula: 2 * d + b, unit: mm, marks: 1}
          - {name: tau, title: Direct shear stress, called: [tau_d], formula: P / (0.707 * w * l), unit: MPa, marks: 2}
          - name: Zw
            title: Section modulus of the weld line
            called: [Z]
            formula: d^2 * (2 * b + d) / (3 * (b + d))
            unit: mm2
            marks: 2
          - {name: sigma_b, title: Bending stress, formula: P * e / (Zw * 0.707 * w), unit: MPa, marks: 2}
          - name: w
            title: Size of weld
            called: [h, s, weld size]
            solve: sigma = sigma_b / 2 + sqrt((sigma_b / 2)^2 + tau^2)
            unit: mm
            marks: 3
            adopt: 4.5
            printed: 4.48

  - id: 3
    marks: 25
    parts:
      - id: 3.a
        marks: 10
        outcome: CO6
        bloom: L3
        text: Derive the greatest efficiency of a square-threaded screw with helix angle α and friction angle φ.
        steps:
          - {name: work, title: Efficiency as a ratio of work, shows: eta = W * l / (P * pi * d), marks: 2}
          - {name: P, title: Effort, shows: P = W * tan(alpha + phi), marks: 2}
          - {name: eta, title: Efficiency, shows: eta = tan(alpha) / tan(alpha + phi), marks: 2}
          - {name: best, title: Condition for the maximum, shows: sin(2 * alpha + phi) = 1, marks: 2}
          - {name: eta_max, title: Greatest efficiency, shows: eta_max = (1 - sin(phi)) / (1 + sin(phi)), marks: 2}

      - id: 3.b
        marks: 15
        outcome: CO6
        bloom: L3
        text: >-
          A C-clamp has an M12 × 1.75 screw of root diameter 9.853 mm in a 25 mm nut, and a collar of 6 mm mean radius.
          The friction coefficients are 0.12 at the thread and 0.25 at the collar. A hand force of 100 N is to clamp
          with 4500 N. Find the lever's length, the greatest shear stress in the screw and where it acts, and the
          bearing pressure on the threads.
        given:
          d: 12 mm
          p: 1.75 mm
          d1: 9.853 mm
          H: 25 mm
          theta: 30 deg
          mu: 0.12
          mu_c: 0.25
          rc: 6 mm
          W: 4500 N
          F: 100 N
        steps:
          - {name: d2, title: Pitch diameter, called: [dm], formula: d - 0.6495 * p, unit: mm, marks: 1}
          - {name: alpha, title: Helix angle, formula: atan(p / (pi * d2)), unit: deg, marks: 1}
          - {name: phi, title: Virtual friction angle, formula: atan(mu / cos(theta)), unit: deg, marks: 1}
          - {name: Ts, title: Torque at the thread, formula: W * d2 / 2 * tan(alpha + phi), unit: N mm, marks: 2}
          - {name: Tc, title: Torque at the collar, formula: mu_c * W * rc, unit: N mm, marks: 1}
          - {name: T, title: Total torque, called: [Mt], formula: Ts + Tc, unit: N mm, marks: 1}
          - {name: l, title: Length of the lever, called: [L], formula: T / F, unit: mm, marks: 2}
          - {name: tau, title: Greatest shear stress, formula: 16 * T / (pi * d1^3), unit: MPa, marks: 2}
          - {name: n, title: Threads in the nut, formula: H / p, marks: 1}
          - {name: pb, title: Bearing pressure, formula: W / (pi/4 * (d^2 - d1^2) * n), unit: MPa, marks: 2}
        points:
          - {says: It acts between the lever and the nut, also: [In the part above the nut]}
        notes:
          - The college's solution stops after the data, so this one is model-written.
          - The figure is lost, so bending of the screw by the hand force is left out.
