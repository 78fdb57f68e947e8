# The numbers, formulas and marks follow the Kerala diploma board's scheme of valuation for course 5021. It prints no
# questions: each `text` here, like the rest of the wording, is model-written. The parts and marks are what
# `stepmark import` finds there. The edits: the choice rule; formulas in i.3; a second route in iii.b; sketches in vii.b
# and x.b; and ix.a's one long line is divided into steps.
format: 1
title: Design of Machine Elements (Kerala 5021)
either: [[iii, iv], [v, vi], [vii, viii], [ix, x]]
notes:
  - Parts ii.2, ii.3, iii.a, iv.b and v.a are missing from the board's document, and so from this scheme.
  - No choice rule is printed. One question from each unit is assumed.

questions:
  - id: i
    marks: 10
    parts:
      - id: i.1
        marks: 2
        text: Define the factor of safety for ductile and for brittle materials.
        points:
          - says: For ductile materials it is the ratio of yield stress to design stress
            also: [Yield strength divided by working stress, Yield point stress divided by allowable stress]
          - says: For brittle materials it is the ratio of ultimate stress to design stress
            also: [Ultimate strength divided by working stress, Maximum stress divided by permissible stress]

      - id: i.2
        marks: 2
        text: Define the pitch of a screw thread.
        points:
          - says: It is the distance between corresponding points on adjacent threads
            also: [The distance from one crest to the next crest, The distance between two consecutive threads]
            marks: 1.5
          - {says: It is measured parallel to the axis, also: [Axial distance, Along the axis], marks: 0.5}

      - id: i.3
        marks: 2
        text: Write the torsion equation, and name its terms.
        steps:
          - {name: strength, title: The strength equation, shows: T / J = tau / r, marks: 0.5}
          - {name: stiffness, title: The stiffness equation, shows: T / J = G * theta / l, marks: 0.5}
        points:
          - title: The terms
            any: 2
            of:
              - {says: Torque, also: [Twisting moment], marks: 0.5}
              - {says: Polar moment of inertia, marks: 0.5}
              - {says: Shear stress, marks: 0.5}
              - {says: Modulus of rigidity, also: [Shear modulus], marks: 0.5}
              - {says: Angle of twist, marks: 0.5}

      - id: i.4
        marks: 2
        text: Define the sensitiveness of a governor.
        points:
          - says: It is the ratio of the mean speed to the difference between the highest and lowest speeds
            also:
              - The mean equilibrium speed divided by the range of speed
              - The ratio of the difference between the maximum and minimum speeds to the mean speed
              - The range of speed divided by the mean speed
            marks: 2
            notes: [Textbooks define it either way up.]

      - id: i.5
        marks: 2
        text: List the types of gear train.
        points:
          - {says: Simple, marks: 0.5}
          - {says: Compound, marks: 0.5}
          - {says: Reverted, marks: 0.5}
          - {says: Epicyclic, also: [Planetary, Sun and planet], marks: 0.5}

  - id: ii
    parts:
      - id: ii.1
        marks: 6
        text: What is a bolt of uniform strength, and how is one made?
        points:
          - says: An ordinary bolt is weakest at the root of its thread
            also: [The core area is smaller than the area of the shank]
          - {says: The threaded part absorbs most of the energy, also: [Shock is concentrated in the threads]}
          - says: It has the same stress at every cross-section
            also: [The shank and the threads are equally stressed, The stress is equal along its whole length]
            marks: 2
          - {says: Reduce the shank to the core diameter, also: [Turn down the shank to the root diameter]}
          - {says: Drill an axial hole through the head, also: [Make the shank hollow]}

      - id: ii.4
        marks: 6
        text: Compare a flywheel with a governor.
        points:
          - says: A flywheel stores and releases energy; a governor controls the fuel
            also: [A flywheel is a reservoir of energy; a governor regulates the supply]
          - says: A flywheel limits speed fluctuation within a cycle; a governor limits speed change due to load
            also: [A flywheel smooths cyclic variation; a governor maintains the mean speed]
          - says: A flywheel works continuously; a governor works intermittently
            also: [A flywheel acts in every cycle; a governor acts only when the load changes]
          - says: A flywheel has no control over the working fluid; a governor controls its quantity and quality
          - says: A flywheel is not essential to every prime mover; a governor is essential
            also: [A flywheel is optional; a governor is needed on every engine]
          - says: A flywheel is used where the energy fluctuates; a governor adjusts the supply to the demand
            also: [A flywheel is used in presses; a governor is used in engines and turbines]

      - id: ii.5
        marks: 6
        text: List the disadvantages of a chain drive.
        points:
          - any: 6
            of:
              - {says: It costs more, also: [High production cost, Expensive]}
              - {says: It is noisy, also: [More noise and vibration]}
              - {says: It needs accurate mounting, also: [The shafts must be aligned precisely]}
              - {says: It needs careful maintenance, also: [It needs regular lubrication]}
              - {says: Its design is more complicated, also: [Complex construction]}
              - {says: It is heavy, also: [More weight]}
              - {says: It stretches, also: [The chain elongates and goes slack, Links have to be removed]}

      - id: ii.6
        marks: 6
        text: Draw the figure asked for, and mark its important terms.
        drawing:
          - {shows: The figure, marks: 3}
          - {shows: Its important terms marked, marks: 3}

  - id: iii
    parts:
      - id: iii.b
        marks: 8
        text: >-
          The head of a 300 mm steam cylinder, at a gauge pressure of 1.4 MPa, is held by 12 bolts that may carry
          50 MPa. Find their size.
        given: {D: 300 mm, p1: 1.4 MPa, n: 12, sigma_t: 50 MPa}
        steps:
          - {name: P, title: Force on the head, called: [F, W], formula: pi/4 * D^2 * p1, unit: N, marks: 2}
          - &core {name: dc, title: Core diameter, solve: P = n * pi/4 * dc^2 * sigma_t, unit: mm, marks: 4}
          - &size {name: d, title: Size of the bolt, formula: dc / 0.84, unit: mm, marks: 2, adopt: metric bolts}
        notes: [The board adds the atmosphere's pressure though it acts on both faces. Its way earns the marks too.]
        routes:
          - assume: {pa: [0.1013 MPa, 0.1]}
            steps:
              - {name: p, title: Absolute pressure, formula: p1 + pa, unit: MPa, marks: 1}
              - {name: P, title: Force on the head, called: [F, W], formula: pi/4 * D^2 * p, unit: N, marks: 1}
              - *core
              - *size

  - id: iv
    parts:
      - id: iv.a
        marks: 8
        text: >-
          A screw jack has a single square thread of 50 mm mean diameter and 12.5 mm pitch, with a friction coefficient
          of 0.1. What effort on a 500 mm lever lifts 20 kN?
        given: {dm: 50 mm, p: 12.5 mm, mu: 0.1, W: 20000 N, L: 500 mm}
        steps:
          - {name: alpha, title: Helix angle, called: [lambda], formula: atan(p / (pi * dm)), unit: deg, marks: 2}
          - {name: phi, title: Friction angle, formula: atan(mu), unit: deg, marks: 2}
          - {name: P, title: Effort at the thread, formula: W * tan(alpha + phi), unit: N, marks: 1}
          - name: P1
            title: Effort at the lever
            called: [P', F, effort]
            formula: P * dm / (2 * L)
            unit: N
            marks: 3
            printed: 181.02

  - id: v
    parts:
      - id: v.b
        marks: 7
        text: State the requirements of a good shaft coupling, and name three types.
        points:
          - title: Requirements
            any: 4
            of:
              - {says: It transmits the torque without loss, also: [It carries the full power]}
              - {says: It is easy to connect and disconnect, also: [Simple to assemble and dismantle for repair]}
              - {says: It keeps the shafts aligned, also: [It holds perfect alignment]}
              - {says: It has no projecting parts, also: [It is safe for the operator]}
              - {says: It reduces shock between the shafts}
          - title: Types
            any: 3
            of:
              - {says: Sleeve, also: [Muff]}
              - {says: Clamp, also: [Compression, Split muff]}
              - {says: Flange}
              - {says: Protected flange}
              - {says: Marine, also: [Solid flange]}
              - {says: Flexible, also: [Bushed pin, Universal, Oldham]}

  - id: vi
    parts:
      - id: vi.a
        marks: 8
        text: >-
          A flange coupling carries 2500 N m on 8 bolts, on a 120 mm pitch circle. Their ultimate shear stress is
          350 MPa. Find their size for a factor of safety of 5.
        given: {T: 2500000 N mm, n: 8, Dp: 120 mm, tau_u: 350 MPa, FS: 5}
        steps:
          - {name: tau, title: Permissible shear stress, called: [tau_b], formula: tau_u / FS, unit: MPa, marks: 3}
          - name: d
            title: Diameter of the bolts
            called: [d1, db, bolt size]
            solve: T = pi/4 * d^2 * n * tau * Dp / 2
            unit: mm
            marks: 5
            adopt: metric bolts
            printed: 9.73

      - id: vi.b
        marks: 7
        text: What power can a 60 mm shaft carry at 100 rpm, if 50 MPa is allowed in shear?
        given: {d: 60 mm, N: 100 rpm, tau: 50 MPa}
        steps:
          - {name: T, title: Torque, called: [Mt], formula: pi/16 * tau * d^3, unit: N mm, marks: 3.5}
          - {name: P, title: Power, formula: 2 * pi * N * T / (60 * 10^6), unit: kW, marks: 3.5, printed: 22.21}

  - id: vii
    parts:
      - id: vii.a
        marks: 8
        text: Draw the displacement diagram and the profile of the cam.
        drawing:
          - {shows: The displacement diagram, marks: 3}
          - {shows: The cam's profile, marks: 5}

      - id: vii.b
        marks: 7
        text: With a sketch, explain how a Watt governor works.
        points:
          - {says: Two balls are attached to the spindle by arms, also: [Fly balls hang from links on a shaft]}
          - {says: The lower links are joined to a sleeve that slides on the spindle}
          - says: When the speed increases, centrifugal force moves the balls outwards
            also: [As the load falls the balls fly out]
          - says: The sleeve rises and the throttle reduces the fuel
            also: [The sleeve lifts and closes the valve]
          - says: When the speed decreases, the balls move inwards and the fuel is increased
            also: [As the load rises the sleeve descends and opens the valve]
        drawing:
          - {shows: "The spindle, arms, balls and sleeve, labelled", marks: 2}

  - id: viii
    parts:
      - id: viii.a
        marks: 8
        text: >-
          A 300 mm journal carries 150 kN at 1800 rpm, with a bearing pressure of 1.6 N/mm². The diametral clearance is
          0.25 mm and the oil's viscosity 0.02 Pa s. Find the bearing's length and the heat generated in a minute.
        given: {d: 300 mm, W: 150000 N, N: 1800 rpm, p: 1.6 N/mm2, c: 0.25 mm, Z: 0.02 Pa s, k: 0.002}
        steps:
          - {name: l, title: Length of the bearing, called: [L], formula: W / (p * d), unit: mm, marks: 2}
          - name: mu
            title: Friction coefficient by McKee's equation
            called: [f]
            formula: 33 / 10^8 * (Z * N / p) * (d / c) + k
            marks: 3
          - {name: v, title: Rubbing velocity, called: [V], formula: pi * d * N / 60000, unit: m/s, marks: 1}
          - name: Q
            title: Heat generated
            called: [Qg, Hg, H]
            formula: mu * W * v * 60 / 1000
            unit: kJ/min
            marks: 2
            printed: 2776

      - id: viii.b
        marks: 7
        text: Explain a flywheel's coefficient of fluctuation of speed, and its coefficient of fluctuation of energy.
        points:
          - says: The fluctuation of speed is the difference between the maximum and minimum speeds
            also: [N1 - N2, ω1 - ω2]
            marks: 1.5
          - says: Its coefficient is the ratio of the fluctuation of speed to the mean speed
            also: [Cs = (ω1 - ω2) / ω, Cs = (N1 - N2) / N, The range of speed divided by the average speed]
            marks: 2
          - says: The fluctuation of energy is the maximum kinetic energy minus the minimum
            also: [ΔE = Emax - Emin, The difference of the maximum and minimum energies]
            marks: 1.5
          - says: Its coefficient is the ratio of the energy fluctuation to the work done in a cycle
            also: [Ce = ΔE / (Tmean × θ), The maximum fluctuation of energy divided by the work per cycle]
            marks: 2

  - id: ix
    parts:
      - id: ix.a
        marks: 8
        text: >-
          A belt wraps 160° of a 600 mm pulley at 200 rpm, with a friction coefficient of 0.25. What power can it carry
          at a greatest tension of 2.5 kN?
        given: {d: 0.6 m, N: 200 rpm, mu: 0.25, lap: 160 deg, T1: 2500 N}
        steps:
          - {name: theta, title: Angle of lap, formula: lap * pi / 180, unit: rad, marks: 1}
          - {name: k, title: Ratio of tensions, formula: exp(mu * theta), marks: 2}
          - {name: T2, title: Slack side tension, formula: T1 / k, unit: N, marks: 1}
          - {name: v, title: Speed of the belt, called: [V], formula: pi * d * N / 60, unit: m/s, marks: 2}
          - {name: P, title: Power, formula: (T1 - T2) * v / 1000, unit: kW, marks: 2, printed: 7.89}

      - id: ix.b
        marks: 7
        text: List seven advantages of a gear drive.
        points:
          - any: 7
            of:
              - {says: It is a positive drive without slip, also: [Constant speed ratio, Exact velocity ratio]}
              - {says: It is compact, also: [Short centre distance, It needs less space]}
              - {says: It can run at high speed}
              - {says: It has high efficiency, also: [Little power is lost]}
              - {says: It is reliable, also: [Long service life, Simple to operate]}
              - {says: It puts lighter loads on shafts and bearings}
              - {says: It gives precise timing}
              - {says: It transmits a wide range of power, also: [It can carry large power or torque]}
              - {says: Maintenance is cheap, also: [It needs little maintenance]}
              - {says: It can join non-parallel and non-intersecting shafts, also: [Shafts at any angle]}

  - id: x
    parts:
      - id: x.a
        marks: 8
        text: >-
          Spur gears of 6 mm module join shafts 600 mm apart, at 150 rpm and 600 rpm. Find their pitch diameters and
          their numbers of teeth.
        given: {C: 600 mm, N1: 150 rpm, N2: 600 rpm, m: 6 mm}
        steps:
          - {name: i, title: Speed ratio, called: [G, ratio], formula: N2 / N1, marks: 2}
          - name: d2
            title: Diameter of the pinion
            called: [dp]
            solve: (i * d2 + d2) / 2 = C
            unit: mm
            marks: 2
            final: true
          - {name: d1, title: Diameter of the wheel, called: [dg], formula: i * d2, unit: mm, marks: 1, final: true}
          - {name: T1, title: Teeth on the wheel, called: [z1], formula: d1 / m, marks: 1, final: true, printed: 160}
          - {name: T2, title: Teeth on the pinion, called: [z2], formula: d2 / m, marks: 2, final: true, printed: 40}

      - id: x.b
        marks: 7
        text: With a sketch, explain a compound gear train and its speed ratio.
        points:
          - says: There is more than one gear on a shaft
            also: [An intermediate shaft carries two gears]
            marks: 1.5
          - {says: Gears on the same shaft have the same speed, also: [They are fixed together and turn as one]}
          - {says: It gives a large speed ratio in a small space, also: [It is used for high reduction]}
          - says: The speed ratio is the product of the teeth on the driven gears over the product on the drivers
            also: [N1/N6 = (T2 × T4 × T6) / (T1 × T3 × T5), N1/N4 = (T2 × T4) / (T1 × T3)]
            marks: 1.5
        drawing:
          - {shows: "Meshing gears, with two on each intermediate shaft", marks: 2}
