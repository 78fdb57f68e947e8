# The numbers, formulas and marks follow ACE Engineering Academy's solutions to its ESE 2018 mains test 2.
# The parts, marks and choice rules are what `stepmark import` finds there. The wording is model-written, and so are
# these edits: marks that the import spreads evenly are weighted, within the paper's own splits; 4.b gains its ratios
# and a second route; 5.a.i gains points, and 5.e a step; 7.a.i has other checkpoints.
format: 1
title: Engineering Mechanics and Design of Machine Elements (ACE, ESE 2018 mock)
marks: 300
policy: ese
choose: 5
compulsory: [1, 5]
sections: {A: [1, 2, 3, 4], B: [5, 6, 7, 8]}
from_each_section: 1

questions:
  - id: 1
    marks: 60
    parts:
      - id: 1.a
        marks: 12
        text: >-
          A uniform 2 kg rod is hinged at A and held level by a string at its other end. Find the reaction at the hinge
          just after the string is cut. Take g as 10 m/s².
        given: {m: 2 kg}
        assume: {g: [10 m/s2, 9.81, 9.8]}
        steps:
          - {name: I, title: Moment of inertia about the hinge, shows: I = m * l^2 / 3, marks: 2}
          - {name: alpha, title: Angular acceleration, shows: alpha = 3 * g / (2 * l), marks: 3}
          - {name: a, title: Acceleration of the centre, called: [acm], formula: 3 * g / 4, unit: m/s2, marks: 3}
          - name: R
            title: Reaction at the hinge
            called: [Ry, N, reaction]
            formula: m * g - m * a
            unit: N
            marks: 4
            printed: 5

      - id: 1.b
        marks: 12
        text: >-
          Gauges give the strains εx and εy of an element in plane stress. Express the strain εz and the dilatation e
          in terms of these and Poisson's ratio μ.
        steps:
          - {name: hooke, title: Hooke's law along z, shows: epsilon_z = -mu * (sigma_x + sigma_y) / E, marks: 2}
          - name: sigma_x
            title: Stress from the strains
            shows: sigma_x = E * (epsilon_x + mu * epsilon_y) / (1 - mu^2)
            marks: 2
          - name: epsilon_z
            title: Strain along z
            shows: epsilon_z = -mu * (epsilon_x + epsilon_y) / (1 - mu)
            marks: 2
            final: true
          - name: volume
            title: Dilatation from the stresses
            shows: e = (1 - 2 * mu) * (sigma_x + sigma_y) / E
            marks: 2
          - name: e
            title: Dilatation
            shows: e = (1 - 2 * mu) * (epsilon_x + epsilon_y) / (1 - mu)
            marks: 4
            final: true

      - id: 1.c
        marks: 12
        text: >-
          The cover of a 250 mm steam cylinder at 1.5 MPa is held by 12 studs on a 400 mm pitch circle. The studs may
          carry 30 N/mm², and their core is 0.84 of their nominal diameter. Find that diameter and their pitch.
        given: {D: 250 mm, p: 1.5 MPa, n: 12, Dp: 400 mm, sigma_t: 30 N/mm2}
        steps:
          - {name: F, title: Force on the cover, called: [P, W], formula: pi/4 * D^2 * p, unit: N, marks: 3}
          - {name: dc, title: Core diameter, solve: F = n * pi/4 * dc^2 * sigma_t, unit: mm, marks: 3}
          - name: d
            title: Nominal diameter
            called: [do, stud size]
            formula: dc / 0.84
            unit: mm
            marks: 2
            adopt: metric bolts
            printed: 19.21
          - {name: pc, title: Circumferential pitch, called: [t, pitch], formula: pi * Dp / n, unit: mm, marks: 4}

      - id: 1.d
        marks: 12
        text: >-
          A piston keeps 300 kPa inside a thin cylinder of 200 mm bore and 7 mm wall. Find the stresses in the wall
          when (I) the closed end rests on the ground, and (II) the cylinder hangs from its rim.
        given: {p: 0.3 MPa, d: 200 mm, t: 7 mm}
        steps:
          - name: sigma_h
            title: Hoop stress in both cases
            called: [sigma_1, sigma_c, circumferential stress]
            formula: p * d / (2 * t)
            unit: MPa
            marks: 6
            printed: 4.29
          - name: sigma_L1
            title: Longitudinal stress in case I
            called: [sigma_L, sigma_2, axial stress]
            formula: 0
            unit: MPa
            marks: 2
          - name: sigma_L2
            title: Longitudinal stress in case II
            called: [sigma_L, sigma_2, axial stress]
            formula: p * d / (4 * t)
            unit: MPa
            marks: 4
            printed: 2.14

      - id: 1.e
        marks: 12
        text: >-
          A square block brakes a drum of 150 mm radius with 15 N m, at a friction coefficient of 0.3 and a pressure of
          1 N/mm². From the lever's hinge, the block is at 200 mm and the effort at 650 mm; friction aids the effort,
          60 mm from the hinge. Find the effort, the side of the block and the reaction at the hinge.
        given: {Mt: 15 N m, mu: 0.3, p: 1 N/mm2, r: 150 mm, a: 200 mm, b: 650 mm, c: 60 mm}
        steps:
          - {name: N, title: Normal force, called: [Rn], formula: Mt * 1000 / (mu * r), unit: N, marks: 2}
          - name: F
            title: Actuating force
            called: [P, effort]
            solve: F * b + mu * N * c = N * a
            unit: N
            marks: 3
            final: true
            printed: 93.33
          - {name: l, title: Side of the block, called: [w], formula: sqrt(N / p), unit: mm, marks: 3, final: true}
          - {name: Rx, title: Horizontal reaction, formula: mu * N, unit: N, marks: 1}
          - {name: Ry, title: Vertical reaction, formula: N - F, unit: N, marks: 1}
          - {name: R, title: Reaction at the hinge, formula: sqrt(Rx^2 + Ry^2), unit: N, marks: 2, final: true}

  - id: 2
    marks: 60
    parts:
      - id: 2.a
        marks: 20
        text: >-
          An aluminium tube, 104 mm outside, 82 mm inside and 2.75 m long, with G = 28 GPa, is twisted to a shear stress
          of 48 MPa. Find its twist in degrees, the diameter of a solid shaft with the same torque and stress, and the
          ratio of the tube's weight to that shaft's.
        given: {d2: 104 mm, d1: 82 mm, L: 2750 mm, G: 28000 MPa, tau: 48 MPa}
        steps:
          - name: theta
            title: Angle of twist
            called: [phi, twist]
            formula: tau * L / (G * d2 / 2) * 180 / pi
            unit: deg
            marks: 8
            final: true
            printed: 5.19
          - {name: T, title: Torque, formula: pi/16 * tau * (d2^4 - d1^4) / d2, unit: N mm, marks: 4}
          - name: d
            title: Diameter of the solid shaft
            called: [ds]
            solve: T = pi/16 * tau * d^3
            unit: mm
            marks: 4
            final: true
            printed: 88.37
          - {name: k, title: Ratio of weights, called: [ratio], formula: (d2^2 - d1^2) / d^2, marks: 4, final: true}

      - id: 2.b
        parts:
          - id: 2.b.i
            marks: 16
            text: >-
              A ball bearing of dynamic capacity 16.6 kN carries 3000 N at 720 rpm for 30% of the time, 7000 N at
              1440 rpm for 50%, and 5000 N at 900 rpm for 20%. Find the equivalent radial load and the life, in millions
              of revolutions.
            given: {C: 16600 N, P1: 3000 N, P2: 7000 N, P3: 5000 N, n1: 720 rpm, n2: 1440 rpm, n3: 900 rpm}
            steps:
              - {name: N1, title: Revolutions a minute at the first load, formula: 0.3 * n1, marks: 2}
              - {name: N2, title: Revolutions a minute at the second load, formula: 0.5 * n2, marks: 2}
              - {name: N3, title: Revolutions a minute at the third load, formula: 0.2 * n3, marks: 2}
              - {name: N, title: Revolutions in a minute, formula: N1 + N2 + N3, marks: 1}
              - name: Pe
                title: Equivalent radial load
                called: [P, Peq, Fe]
                formula: ((N1 * P1^3 + N2 * P2^3 + N3 * P3^3) / N)^(1/3)
                unit: N
                marks: 5
                final: true
                printed: 6271.57
              - name: L10
                title: Life in millions of revolutions
                called: [L, life]
                formula: (C / Pe)^3
                marks: 4
                final: true
                printed: 18.54

          - id: 2.b.ii
            marks: 4
            text: Why are the balls of a rolling contact bearing preloaded?
            points:
              - any: 4
                of:
                  - {says: It takes up the internal clearance, also: [It removes play or slack]}
                  - {says: It limits the movement of the balls, also: [It prevents skidding, It locates the shaft]}
                  - {says: It increases the stiffness, also: [It makes the bearing more rigid]}
                  - {says: It raises the natural frequency}
                  - {says: It reduces noise and vibration, also: [It runs more quietly]}
                  - {says: It prevents fretting wear, also: [It lengthens the fatigue life]}

      - id: 2.c
        marks: 20
        text: >-
          A wooden beam, 100 mm wide and 150 mm deep, has a 15 mm steel plate on its top and bottom faces and carries
          30 kN m. E is 10 GPa for wood and 200 GPa for steel. Find the greatest bending stress in each, and sketch the
          stress over the section.
        given: {M: 30×10^6 N mm, Ew: 10 GPa, Es: 200 GPa, b: 100 mm, h: 150 mm, t: 15 mm}
        steps:
          - {name: m, title: Modular ratio, called: [n], formula: Ew / Es, marks: 2}
          - {name: bs, title: Width of the wood as steel, called: [bst], formula: m * b, unit: mm, marks: 1}
          - {name: H, title: Overall depth, formula: h + 2 * t, unit: mm}
          - {name: I, title: Moment of inertia, formula: b * H^3 / 12 - (b - bs) * h^3 / 12, unit: mm4, marks: 4}
          - name: sigma_s
            title: Greatest stress in the steel
            called: [sigma_st]
            formula: M * H / 2 / I
            unit: MPa
            marks: 3
            printed: 123.4
          - {name: sigma_w, title: Greatest stress in the wood, formula: m * M * h / 2 / I, unit: MPa, marks: 4}
        drawing:
          - {shows: "Linear stress, compressive above the neutral axis and tensile below", marks: 3}
          - {shows: "A jump at each joint, from 5.14 to 102.8 MPa", marks: 3}

  - id: 3
    marks: 60
    parts:
      - id: 3.a
        marks: 20
        text: >-
          A 2 kg block, sliding at 1 m/s, is 16 cm from a 4 kg block at rest. They collide elastically, and the friction
          coefficient of the floor is 0.2. How far apart do they stop? Take g as 10 m/s².
        given: {m1: 2 kg, m2: 4 kg, u: 1 m/s, s: 0.16 m, mu: 0.2}
        assume: {g: [10 m/s2, 9.81, 9.8]}
        steps:
          - {name: v, title: Speed at impact, called: [Vi], formula: sqrt(u^2 - 2 * mu * g * s), unit: m/s, marks: 4}
          - name: v1
            title: Rebound speed of the light block
            solve: [m1 * v = m2 * v2 - m1 * v1, v1 + v2 = v]
            unit: m/s
            marks: 5
          - {name: v2, title: Speed of the heavy block, solve: v1 + v2 = v, unit: m/s, marks: 3}
          - {name: s1, title: Slide of the light block, formula: v1^2 / (2 * mu * g), unit: m, marks: 3}
          - {name: s2, title: Slide of the heavy block, formula: v2^2 / (2 * mu * g), unit: m, marks: 3}
          - {name: x, title: Separation, called: [d, distance], formula: s1 + s2, unit: m, marks: 2, printed: 0.05}

      - id: 3.b
        marks: 20
        text: >-
          A thick cylinder, 120 mm inside and 180 mm outside, has 9 MPa on its outer face. Find the internal pressure
          that brings its hoop stress to 30 MPa, and plot the radial and hoop stresses through the wall.
        given: {di: 120 mm, d_o: 180 mm, po: 9 MPa, sigma_c: 30 MPa}
        steps:
          - name: B
            title: Lamé's constant B
            called: [b]
            solve: [sigma_c = A + B / di^2, po = B / d_o^2 - A]
            marks: 6
          - {name: A, title: Lamé's constant A, called: [a], solve: po = B / d_o^2 - A, unit: MPa, marks: 3}
          - name: p
            title: Internal pressure
            called: [Pi, p1]
            formula: B / di^2 - A
            unit: MPa
            marks: 5
            printed: 24
          - {name: sigma_o, title: Hoop stress at the outer face, formula: A + B / d_o^2, unit: MPa, marks: 2}
          - {name: sigma_r, title: Radial compression at the outer face, formula: B / d_o^2 - A, unit: MPa, final: false}
        drawing:
          - {shows: Hoop stress falling from 30 to 15 MPa, marks: 2}
          - {shows: Radial compression falling from 24 to 9 MPa, marks: 2}

      - id: 3.c
        parts:
          - id: 3.c.i
            marks: 15
            text: >-
              A bracket of section t by 2t, with a yield strength of 200 N/mm², carries 5 kN at 30° to the vertical. At
              the fixed end, the arms of the axial and transverse components are 125 mm and 250 mm. Find t by the
              maximum normal stress theory, with a factor of safety of 4.
            given: {P: 5000 N, theta: 30 deg, Syt: 200 N/mm2, FS: 4, a: 125 mm, b: 250 mm}
            steps:
              - {name: sigma, title: Permissible stress, formula: Syt / FS, unit: N/mm2, marks: 1}
              - {name: sigma_d, title: Direct stress, formula: P * cos(theta) / (2 * t^2), unit: N/mm2, marks: 3}
              - name: M
                title: Bending moment
                called: [Mb]
                formula: P * cos(theta) * a + P * sin(theta) * b
                unit: N mm
                marks: 3
              - {name: sigma_b, title: Bending stress, formula: M * t / (t * (2 * t)^3 / 12), unit: N/mm2, marks: 3}
              - name: t
                title: Thickness
                solve: sigma = sigma_b + sigma_d
                unit: mm
                marks: 5
                adopt: whole number
                printed: 33.15

          - id: 3.c.ii
            marks: 5
            text: >-
              Describe the maximum principal stress theory and the maximum shear stress theory, and say which materials
              each suits.
            points:
              - says: Failure occurs when the greatest principal stress reaches the limiting strength in a tension test
                also: [A part fails when the largest normal stress equals the yield or ultimate strength]
                marks: 1.5
              - {says: The principal stress theory is for brittle materials, also: [Rankine's theory suits cast iron]}
              - says: Failure occurs when the greatest shear stress reaches the shear stress at yield in a tension test
                also: [Yielding starts when the maximum shear stress equals half the yield strength]
                marks: 1.5
              - {says: The shear stress theory is for ductile materials, also: [Tresca's theory suits mild steel]}

  - id: 4
    marks: 60
    parts:
      - id: 4.a
        marks: 20
        text: >-
          Two parallel fillet welds, 100 mm long with a 10 mm throat, lie 62.5 mm on each side of their centroid. A load
          of 16 kN acts across them, 300 mm from the centroid. Find the greatest shear stress.
        given: {t: 10 mm, l: 100 mm, r1: 62.5 mm, P: 16000 N, e: 300 mm}
        steps:
          - {name: A, title: Throat area, formula: 2 * t * l, unit: mm2, marks: 2}
          - {name: tau_1, title: Primary shear stress, called: [tau_d], formula: P / A, unit: MPa, marks: 2}
          - {name: J, title: Polar moment of the welds, formula: A * (l^2 / 12 + r1^2), unit: mm4, marks: 5}
          - {name: r2, title: Farthest radius, called: [r], formula: sqrt(r1^2 + (l / 2)^2), unit: mm, marks: 2}
          - {name: tau_2, title: Secondary shear stress, formula: P * e * r2 / J, unit: MPa, marks: 4}
          - name: tau
            title: Greatest shear stress
            called: [tau_max, resultant]
            formula: sqrt(tau_1^2 + tau_2^2 + 2 * tau_1 * tau_2 * (l / 2) / r2)
            unit: MPa
            marks: 5
            printed: 45.95

      - id: 4.b
        marks: 20
        text: >-
          Three pin-ended columns share their material, length and area A. Their sections are a circle, a square and an
          equilateral triangle. Find the ratios of their critical loads.
        steps:
          - {name: euler, title: Euler's load, shows: P = pi^2 * E * I / L^2, marks: 3}
          - {name: I1, title: Moment of inertia of the circle, shows: I1 = A^2 / (4 * pi), marks: 4}
          - {name: I2, title: Moment of inertia of the square, shows: I2 = A^2 / 12, marks: 3}
          - {name: I3, title: Moment of inertia of the triangle, shows: I3 = sqrt(3) * A^2 / 18, marks: 6}
          - {name: k2, title: Square to circle, formula: 4 * pi / 12, marks: 2, printed: 1.047}
          - {name: k3, title: Triangle to circle, formula: 4 * pi * sqrt(3) / 18, marks: 2, printed: 1.209}
        routes:
          - steps:
              - {name: euler, title: Euler's load, shows: P = pi^2 * E * I / L^2, marks: 3}
              - {name: k1, title: Coefficient for the circle, formula: 1 / (4 * pi), marks: 5}
              - {name: k2, title: Coefficient for the square, formula: 1 / 12, marks: 5}
              - {name: k3, title: Coefficient for the triangle, formula: sqrt(3) / 18, marks: 7}

      - id: 4.c
        marks: 20
        text: >-
          A shaft carries 20 kW at 150 rpm on bearings 1000 mm apart. A 1250 mm pulley of weight 2700 N overhangs one by
          250 mm; its belt pulls down, with a tension ratio of 2.5. A 750 mm gear of weight 900 N overhangs the other by
          350 mm; its tooth force is upward. Find the diameter for 63 MPa in shear, with shock factors of 2 in bending
          and 1.5 in torsion.
        given:
          P: 20000 W
          N: 150 rpm
          k: 2.5
          DA: 1250 mm
          DB: 750 mm
          WA: 2700 N
          WB: 900 N
          a: 250 mm
          b: 350 mm
          tau: 63 MPa
          Km: 2
          Kt: 1.5
        steps:
          - {name: T, title: Torque, called: [Mt], formula: 60 * P / (2 * pi * N), unit: N m, marks: 2}
          - {name: T2, title: Slack side tension, solve: (k * T2 - T2) * DA / 2 = T * 1000, unit: N, marks: 2}
          - {name: T1, title: Tight side tension, formula: k * T2, unit: N, marks: 1}
          - {name: FA, title: Load at the pulley, formula: T1 + T2 + WA, unit: N, marks: 2}
          - {name: Ft, title: Tooth force, formula: T * 1000 / (DB / 2), unit: N, marks: 1}
          - {name: FB, title: Load at the gear, formula: Ft - WB, unit: N, marks: 1}
          - {name: MC, title: Moment beside the pulley, formula: FA * a, unit: N mm, marks: 2}
          - {name: MD, title: Moment beside the gear, formula: FB * b, unit: N mm, marks: 1}
          - name: Te
            title: Equivalent twisting moment
            formula: sqrt((Km * max(MC, MD))^2 + (Kt * T * 1000)^2)
            unit: N mm
            marks: 4
          - name: d
            title: Diameter of the shaft
            solve: Te = pi/16 * tau * d^3
            unit: mm
            marks: 4
            adopt: shaft sizes
            printed: 69.69

  - id: 5
    marks: 60
    parts:
      - id: 5.a
        parts:
          - id: 5.a.i
            marks: 6
            text: >-
              A steel rod, with expansion coefficient α and modulus E, is fixed at one end only and warmed by ΔT. Find
              its strain and stress.
            steps:
              - {name: epsilon, title: Thermal strain, shows: epsilon = alpha * ΔT, marks: 3}
            points:
              - {says: The rod is free to expand, also: [Nothing restrains its expansion]}
              - {says: The stress is zero, also: [No stress is induced, σ = 0], marks: 2}

          - id: 5.a.ii
            marks: 6
            text: >-
              An area is made of a 20 mm disc inside a concentric ring of diameters 40 mm and 60 mm. Find its moment of
              inertia about a diameter.
            given: {d1: 20 mm, d2: 40 mm, d3: 60 mm}
            steps:
              - {name: Ir, title: Moment of inertia of the ring, formula: pi/64 * (d3^4 - d2^4), unit: mm4, marks: 2}
              - {name: Id, title: Moment of inertia of the disc, formula: pi/64 * d1^4, unit: mm4, marks: 2}
              - {name: I, title: Moment of inertia, called: [Ix], formula: Ir + Id, unit: mm4, marks: 2}

      - id: 5.b
        marks: 12
        text: >-
          A compound beam is fixed at A, pinned at B and on a roller at C. AB carries 600 N at D, and the 2 m span BC
          carries 400 N/m. Draw the shear force diagram.
        given: {w: 400 N/m, L: 2 m, P: 600 N}
        steps:
          - {name: RC, title: Reaction at C, called: [RB], formula: w * L / 2, unit: N, marks: 2}
          - {name: VC, title: Shear force at C, called: [SFC], formula: -RC, unit: N, marks: 1, final: true}
          - {name: VB, title: Shear force at B, called: [SFB], formula: VC + w * L, unit: N, marks: 2, final: true}
          - {name: VA, title: Shear force at A, called: [SFA, RA], formula: VB + P, unit: N, marks: 2, final: true}
        drawing:
          - {shows: "1000 N from A to D, then 400 N to B", marks: 3}
          - {shows: A straight fall from 400 N at B to -400 N at C, marks: 2}

      - id: 5.c
        marks: 12
        text: >-
          A plate 120 mm wide carries a pull that varies from 100 kN to 250 kN. Its endurance limit is 225 MPa and its
          yield point 300 MPa. Find its thickness for a factor of safety of 1.5.
        given: {b: 120 mm, Wmax: 250000 N, Wmin: 100000 N, sigma_e: 225 MPa, sigma_y: 300 MPa, FS: 1.5}
        steps:
          - {name: Wm, title: Mean load, called: [Pm], formula: (Wmax + Wmin) / 2, unit: N, marks: 2}
          - {name: Wv, title: Variable load, called: [Wa, Pa], formula: (Wmax - Wmin) / 2, unit: N, marks: 2}
          - {name: sigma_m, title: Mean stress, formula: Wm / (b * t), unit: MPa, marks: 1}
          - {name: sigma_v, title: Variable stress, called: [sigma_a], formula: Wv / (b * t), unit: MPa, marks: 1}
          - name: t
            title: Thickness by Soderberg's line
            solve: sigma_m / sigma_y + sigma_v / sigma_e = 1 / FS
            unit: mm
            marks: 6
            printed: 11.46

      - id: 5.d
        marks: 12
        text: >-
          A uniform 10 kg ladder stands on a rough floor, at 53° to a smooth wall. Find the normal and friction forces
          at the floor.
        given: {m: 10 kg, theta: 53 deg}
        assume: {g: [9.81 m/s2, 9.8, 10]}
        steps:
          - {name: N, title: Normal force, called: [N2, R, W], formula: m * g, unit: N, marks: 4, final: true}
          - name: f
            title: Friction force
            called: [F, N1, friction]
            solve: f * cos(theta) = N * sin(theta) / 2
            unit: N
            marks: 8
            final: true
            printed: 65.1

      - id: 5.e
        marks: 12
        text: What do the digits of the bearing designation 7205 stand for?
        given: {code: 5}
        steps:
          - {name: d, title: Bore, called: [bore diameter, inner diameter], formula: 5 * code, unit: mm, marks: 2}
        points:
          - {says: 7 gives the type, also: [The first digit is the kind of bearing], marks: 2}
          - {says: It is an angular contact ball bearing, terms: [angular], marks: 2}
          - {says: 2 gives the series, also: [The second digit is the duty], marks: 2}
          - {says: It is of the light series, terms: [light], marks: 2}
          - {says: 05 gives the bore, also: [The last two digits times five give the shaft diameter], marks: 2}

  - id: 6
    marks: 60
    parts:
      - id: 6.a
        marks: 20
        text: >-
          At a point, σx is 32 MPa and σy is -50 MPa. Find the angle, below 90°, of the plane that has no normal stress.
          Sketch an element on that plane, with all its stresses.
        given: {sigma_x: 32 MPa, sigma_y: -50 MPa}
        steps:
          - name: theta
            title: Angle of the plane
            solve: (sigma_x + sigma_y) / 2 + (sigma_x - sigma_y) / 2 * cos(2 * theta) = 0
            unit: deg
            marks: 10
            final: true
            near: 40
            printed: 38.66
          - name: tau
            title: Shear stress on the plane
            formula: (sigma_x - sigma_y) / 2 * sin(2 * theta)
            unit: MPa
            marks: 4
            final: true
          - name: sigma_n
            title: Normal stress on the perpendicular plane
            formula: sigma_x + sigma_y
            unit: MPa
            marks: 3
            final: true
        drawing:
          - {shows: "The turned element, with 40 MPa of shear and 18 MPa of compression", marks: 3}

      - id: 6.b
        parts:
          - id: 6.b.i
            marks: 16
            text: >-
              A single-cylinder four-stroke engine gives 75 kW at 360 rpm. Its energy fluctuates by 0.9 of a cycle's
              work, and its speed may vary by 1%. The flywheel's rim has a density of 7200 kg/m³ and may carry 5.5 MPa.
              Find the rim's mean diameter and its area of section.
            given: {P: 75000 W, N: 360 rpm, Ce: 0.9, Cs: 0.01, sigma: 5.5×10^6 Pa, rho: 7200 kg/m3}
            steps:
              - {name: omega, title: Angular speed, formula: 2 * pi * N / 60, unit: rad/s, marks: 1}
              - {name: R, title: Mean radius, solve: sigma = rho * R^2 * omega^2, unit: m, marks: 4}
              - {name: D, title: Mean diameter, formula: 2 * R, unit: m, marks: 1, final: true, printed: 1.466}
              - {name: E, title: Work in a cycle, formula: P * 60 / (N / 2), unit: J, marks: 3}
              - {name: dE, title: Fluctuation of energy, called: [ΔE], formula: Ce * E, unit: J, marks: 1}
              - {name: m, title: Mass of the rim, solve: dE = m * R^2 * omega^2 * Cs, unit: kg, marks: 3}
              - {name: A, title: Area of the rim, solve: m = A * pi * D * rho, unit: m2, marks: 3, final: true}

          - id: 6.b.ii
            marks: 4
            text: Explain the cooling stresses of a cast flywheel, and their cause.
            points:
              - says: It is the stress left in a casting by unequal rates of cooling
                also: [Residual stress from uneven shrinkage as the metal solidifies]
                marks: 2
              - says: The heavy rim and hub cool more slowly than the arms
                also: [The thin arms cool faster than the rim, Mass is concentrated at the rim and hub]
              - says: The arms are stressed as the rim and hub contract
                also: [The shrinking rim compresses the arms]

      - id: 6.c
        parts:
          - id: 6.c.i
            marks: 16
            text: >-
              A cone clutch of 300 mm mean diameter and 12° face angle carries 22 kW at 1000 rpm. The pressure may not
              exceed 0.07 N/mm², and the friction coefficient is 0.2. Find the face width and the axial spring force.
            given: {P: 22000 W, N: 1000 rpm, Rm: 150 mm, alpha: 12 deg, p: 0.07 N/mm2, mu: 0.2}
            steps:
              - {name: T, title: Torque, called: [Mt], formula: 60 * P / (2 * pi * N), unit: N m, marks: 3}
              - name: W
                title: Axial force
                called: [Fa, F, spring force]
                solve: T * 1000 = mu * W * Rm / sin(alpha)
                unit: N
                marks: 5
                final: true
                printed: 1456
              - name: R1
                title: Inner radius
                called: [ri]
                solve: W = 2 * pi * p * R1 * (2 * Rm - 2 * R1)
                unit: mm
                marks: 4
                near: 140
              - {name: R2, title: Outer radius, called: [ro], formula: 2 * Rm - R1, unit: mm, marks: 1}
              - {name: b, title: Face width, formula: (R2 - R1) / sin(alpha), unit: mm, marks: 3, final: true}

          - id: 6.c.ii
            marks: 4
            text: Why are clutches usually designed for uniform wear?
            points:
              - says: Uniform pressure holds only for a new clutch
                also: [After running in the pressure is no longer uniform]
              - says: Uniform wear gives a lower torque capacity than uniform pressure
                also: [Uniform wear gives a smaller friction radius]
                marks: 1.5
              - says: So the clutch will not slip when it is old
                also: [The design is conservative and safe for a worn clutch]
                marks: 1.5

  - id: 7
    marks: 60
    parts:
      - id: 7.a
        parts:
          - id: 7.a.i
            marks: 10
            text: >-
              A block m rests on a block M, with a friction coefficient μ between them, on a smooth floor. A string
              round a fixed pulley joins them. Find the greatest horizontal force F on the upper block that leaves them
              at rest.
            steps:
              - {name: upper, title: Equilibrium of the upper block, shows: F = T + f, marks: 2}
              - {name: lower, title: Equilibrium of the lower block, shows: T = f, marks: 2}
              - {name: f, title: Limiting friction, shows: f = mu * m * g, marks: 2}
              - {name: F, title: Greatest force, shows: F = 2 * mu * m * g, marks: 4}

          - id: 7.a.ii
            marks: 10
            text: >-
              A bar of weight W and area A hangs from a bar of weight 2W and area 2A. Each has length L and modulus E.
              How far does the lowest point move under their own weight?
            steps:
              - {name: delta_1, title: Stretch under a bar's own weight, shows: W * L / (2 * A * E), marks: 3}
              - {name: delta_2, title: Stretch of the upper bar, shows: W * L / (A * E), marks: 3}
              - {name: delta, title: Displacement, shows: delta = 3 * W * L / (2 * A * E), marks: 4}

      - id: 7.b
        marks: 20
        text: >-
          A simple beam deflects as v = -w0 L^4 sin(πx/L) / (π^4 E I). Find its load, its reactions and its greatest
          bending moment.
        steps:
          - {name: v4, title: Fourth derivative, shows: -w0 * sin(pi * x / L) / (E * I), marks: 4}
          - {name: w, title: Load, called: [q], shows: w = w0 * sin(pi * x / L), marks: 4, final: true}
          - {name: V, title: Shear force, called: [F], shows: V = w0 * L / pi * cos(pi * x / L), marks: 3}
          - {name: RA, title: Reactions, called: [RB, R], shows: RA = w0 * L / pi, marks: 3, final: true}
          - {name: M, title: Bending moment, shows: M = w0 * L^2 / pi^2 * sin(pi * x / L), marks: 3}
          - {name: Mmax, title: Greatest moment, shows: Mmax = w0 * L^2 / pi^2, marks: 3, final: true}

      - id: 7.c
        marks: 20
        text: >-
          Oil of viscosity μ enters a spherical hydrostatic step bearing at pressure p1 and angle φ2, and leaves its film
          of thickness h at φ1. Show that Q = π p1 h^3 / (6 μ ln(tan(φ1/2) / tan(φ2/2))).
        steps:
          - {name: slot, title: Flow through a slot, shows: Q = Δp * b * h^3 / (12 * mu * l), marks: 4}
          - {name: b, title: Width of a ring, shows: b = 2 * pi * R * sin(theta), marks: 2}
          - name: gradient
            title: Pressure gradient
            shows: dp = -6 * Q * mu * dθ / (pi * h^3 * sin(theta))
            marks: 4
          - name: p
            title: Pressure in the film
            shows: p = -6 * Q * mu / (pi * h^3) * ln(tan(theta / 2)) + C
            marks: 4
          - {name: C, title: Constant, shows: C = 6 * Q * mu / (pi * h^3) * ln(tan(phi_1 / 2)), marks: 3}
          - name: p1
            title: Inlet pressure
            shows: p1 = 6 * Q * mu / (pi * h^3) * ln(tan(phi_1 / 2) / tan(phi_2 / 2))
            marks: 3

  - id: 8
    marks: 60
    parts:
      - id: 8.a
        marks: 20
        text: >-
          A rod of diameter d and modulus E is bent to a quarter circle of radius r and fixed at one end. Find the
          vertical displacement of its free end under a vertical load P, from bending alone.
        steps:
          - {name: M, title: Bending moment, shows: M = P * r * sin(theta), marks: 4}
          - {name: U, title: Strain energy, shows: U = pi * P^2 * r^3 / (8 * E * I), marks: 8}
          - {name: I, title: Moment of inertia, shows: I = pi * d^4 / 64, marks: 2}
          - {name: delta, title: Displacement, shows: delta = 16 * P * r^3 / (E * d^4), marks: 6}

      - id: 8.b
        marks: 20
        text: Derive the distortion energy per unit volume under the principal stresses σ1 and σ2, when σ3 is zero.
        steps:
          - {name: split, title: The two parts of the energy, shows: U = Uv + Ud, marks: 2}
          - {name: epsilon_1, title: Principal strain, shows: epsilon_1 = (sigma_1 - mu * sigma_2) / E, marks: 2}
          - name: U
            title: Total strain energy
            shows: U = (sigma_1^2 + sigma_2^2 - 2 * mu * sigma_1 * sigma_2) / (2 * E)
            marks: 5
          - {name: Uv, title: Volume energy, shows: Uv = (1 - 2 * mu) * (sigma_1 + sigma_2)^2 / (6 * E), marks: 5}
          - name: Ud
            title: Distortion energy
            shows: Ud = (1 + mu) * (sigma_1^2 + sigma_2^2 - sigma_1 * sigma_2) / (3 * E)
            marks: 6

      - id: 8.c
        parts:
          - id: 8.c.i
            marks: 16
            text: >-
              A pinion of 25 teeth, module 4 mm and face width 45 mm carries 7.5 kW at 1000 rpm. Its form factor is 0.34
              and the service factor is 2. Using a velocity factor, find the effective load and the bending stress.
            given: {P: 7500 W, N: 1000 rpm, z: 25, m: 4 mm, b: 45 mm, Cs: 2, Y: 0.34}
            steps:
              - {name: T, title: Torque, called: [Mt], formula: 60 * P / (2 * pi * N), unit: N m, marks: 2}
              - {name: d, title: Pitch diameter, called: [dp], formula: m * z, unit: mm, marks: 1}
              - {name: Pt, title: Tangential load, called: [Ft], formula: 2 * T * 1000 / d, unit: N, marks: 2}
              - {name: v, title: Pitch line velocity, formula: pi * d * N / 60000, unit: m/s, marks: 2}
              - {name: Cv, title: Velocity factor, formula: 3 / (3 + v), marks: 2}
              - {name: Peff, title: Effective load, formula: Cs * Pt / Cv, unit: N, marks: 3, final: true}
              - name: sigma_b
                title: Bending stress
                solve: Peff = m * b * sigma_b * Y
                unit: MPa
                marks: 4
                final: true
                printed: 128.5

          - id: 8.c.ii
            marks: 4
            text: What are pitting and scoring in gears?
            points:
              - {says: Pitting is a surface fatigue failure, also: [In pitting small pits form on the tooth]}
              - says: Pitting occurs when the contact stress exceeds the surface endurance strength
                also: [Pitting is caused by repeated high contact stress]
              - {says: Scoring is scratching and tearing of the surface, also: [In scoring the teeth weld and tear]}
              - says: Scoring is caused by poor lubrication
                also: [In scoring the oil film breaks down, Scoring comes from metal to metal contact and heat]
