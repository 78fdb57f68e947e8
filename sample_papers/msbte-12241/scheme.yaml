# The numbers, formulas and marks follow MSBTE's model answers for subject 12241. The wording is model-written.
format: 1
title: Design of Machine Elements (MSBTE 12241)
marks: 100

questions:
  - id: 1
    parts:
      - id: 1.a
        marks: 12
        choose: 3
        parts:
          - id: 1.a.i
            marks: 4
            outcome: CO1
            bloom: L1
            text: List the steps of the general procedure for designing a machine.
            points:
              - title: Steps of the procedure
                any: 8
                of:
                  - says: Define the problem
                    also: [Recognition of need, State the aim or purpose, Identify the requirements or specifications]
                    marks: 0.5
                  - says: Choose the mechanism
                    also: [Synthesis, Select the layout or concept that gives the motion]
                    marks: 0.5
                  - says: Analyse the forces
                    also: [Find the loads on each member, Force analysis, Calculate the forces acting]
                    marks: 0.5
                  - says: Select the material
                    also: [Material selection, Choose a suitable material]
                    terms: [material]
                    marks: 0.5
                  - says: Find the mode of failure
                    also: [Decide how the part may fail, Type of failure]
                    marks: 0.5
                  - says: Choose the factor of safety
                    also: [Find the permissible stress, Allowable stress, Select the FOS]
                    marks: 0.5
                  - says: Calculate the dimensions
                    also: [Find the size of each part, Design of elements]
                    marks: 0.5
                  - says: Modify the dimensions
                    also: [Modification, Round up to standard sizes, Adjust the sizes from experience]
                    marks: 0.5
                  - says: Prepare the drawings
                    also: [Detail and assembly drawing, Draw each component]
                    terms: [drawing | draw | drafting | blueprint]
                    marks: 0.5
                  - says: Write the design report
                    also: [Documentation, Send for production, Manufacture and test a prototype]
                    marks: 0.5

          - id: 1.a.ii
            marks: 4
            outcome: CO1
            bloom: L2
            text: Name the theories of elastic failure, and explain one of them.
            points:
              - title: Names
                any: 4
                of:
                  - {says: Maximum principal stress theory, also: [Rankine, Maximum normal stress theory], marks: 0.5}
                  - {says: Maximum shear stress theory, also: [Tresca, Guest, Coulomb], marks: 0.5}
                  - {says: Maximum strain energy theory, also: [Haigh, Beltrami], marks: 0.5}
                  - {says: Distortion energy theory, also: [von Mises, Hencky, Shear strain energy theory], marks: 0.5}
                  - {says: Maximum principal strain theory, also: [Saint Venant, St Venant], marks: 0.5}
              - title: One theory explained
                any: 1
                of:
                  - says: Failure occurs when the greatest principal stress reaches the yield or ultimate strength
                    also: [A part fails when the largest normal stress equals the limiting stress in a tension test]
                    marks: 2
                  - says: Failure occurs when the greatest shear stress reaches the shear stress at yield in tension
                    also: [Yielding starts when the maximum shear stress equals half the yield strength]
                    marks: 2
                  - says: Failure occurs when the greatest principal strain reaches the strain at yield in tension
                    marks: 2
                  - says: Failure occurs when the strain energy per unit volume reaches its value at yield in tension
                    marks: 2
                  - says: Failure occurs when the distortion energy per unit volume reaches its value at yield
                    also: [Yielding starts when the von Mises stress equals the yield strength]
                    marks: 2

          - id: 1.a.iii
            marks: 4
            outcome: CO3
            bloom: L2
            text: How does a keyway affect the strength of a shaft?
            points:
              - any: 4
                of:
                  - says: A keyway reduces the strength of the shaft
                    also: [The shaft becomes weaker, It lowers the load carrying capacity, It can carry less torque]
                  - says: Stress concentration arises at the corners
                    also: [Its sharp corners act as stress raisers]
                  - says: The cross-sectional area is reduced
                    also: [Material is removed from the section]
                  - says: Moore's strength factor is e = 1 - 0.2 (w/d) - 1.1 (h/d)
                    also: [The strength factor is the ratio of the strength with a keyway to that without]
                  - says: A keyed shaft is taken to have 75% of the strength of a solid one
                    also: [The strength falls by 25%]
                    terms: [75 | 25 | 0.75 | three quarters]

          - id: 1.a.iv
            marks: 4
            outcome: CO4
            bloom: L2
            text: What is meant by the self-locking and the overhauling of a screw?
            points:
              - title: Self-locking
                any: 2
                of:
                  - says: A self-locking screw has a friction angle greater than its helix angle
                    also: ["Self-locking: φ > α", In self-locking the coefficient of friction exceeds tan α]
                  - says: A self-locking screw needs torque to lower the load
                    also:
                      - In self-locking the load does not come down by itself
                      - In self-locking the load stays in place when the effort is removed
                      - In self-locking the lowering torque is positive
                  - says: A self-locking screw has an efficiency less than 50%
              - title: Overhauling
                any: 2
                of:
                  - says: In an overhauling screw the friction angle is less than the helix angle
                    also: ["Overhauling: φ < α", In overhauling the coefficient of friction is less than tan α]
                  - says: In overhauling the load comes down by itself
                    also:
                      - In overhauling the load moves downward without any torque
                      - In overhauling the lowering torque is negative
                      - An overhauling screw runs back under its own load
                  - says: An overhauling screw has an efficiency more than 50%

      - id: 1.b
        marks: 6
        choose: 1
        parts:
          - id: 1.b.i
            marks: 6
            outcome: CO2
            bloom: L3
            text: >-
              The cast steel frame of a C-clamp carries a clamping force of 20 kN. Its section is a rectangle twice as
              wide as it is thick, and the load line is 12 mm from the neutral axis. Find the section for a permissible
              tensile stress of 100 N/mm².
            given: {P: 20000 N, e: 12 mm, sigma_t: 100 N/mm2}
            steps:
              - {name: A, title: Area of the section, called: [area], formula: 2 * t^2, unit: mm2}
              - name: sigma_o
                title: Direct stress
                called: [sigma_d, sigma_0, direct tensile stress]
                formula: P / A
                unit: N/mm2
                marks: 1
              - {name: M, title: Bending moment, called: [Mb, BM, moment], formula: P * e, unit: N mm, marks: 0.5}
              - {name: Z, title: Section modulus, called: [z], formula: t * (2 * t)^2 / 6, unit: mm3}
              - {name: sigma_b, title: Bending stress, called: [fb], formula: M / Z, unit: N/mm2, marks: 0.5}
              - name: t
                title: Thickness of the section
                called: [thickness]
                solve: sigma_t = sigma_o + sigma_b
                unit: mm
                marks: 3
                final: true
                adopt: 18
                printed: 17.49
              - name: b
                title: Width of the section
                called: [width, breadth, depth, h]
                formula: 2 * t
                unit: mm
                marks: 1
                final: true
                printed: 36

          - id: 1.b.ii
            marks: 6
            outcome: CO4
            bloom: L3
            text: >-
              A bracket fixed by 4 bolts carries 25 kN, acting parallel to the bolts at 200 mm from the tilting edge.
              Two bolts are 40 mm from that edge and two are 160 mm from it. Choose the bolts for a permissible tensile
              stress of 80 N/mm².
            given: {W: 25 kN, n: 4, L: 200 mm, L1: 40 mm, L2: 160 mm, sigma_t: 80 N/mm2}
            steps:
              - name: Wt1
                title: Direct load on each bolt
                called: [W1, Wd, direct load, primary load]
                formula: W / n
                unit: kN
                marks: 1
              - name: w
                title: Load per unit distance
                called: [k, C]
                formula: W * L / (2 * (L1^2 + L2^2))
                unit: kN/mm
                marks: 2
              - name: Wt2
                title: Tilting load on the farthest bolt
                called: [W2, secondary load, tilting load]
                formula: w * L2
                unit: kN
                marks: 0.5
              - name: Wt
                title: Greatest load on a bolt
                called: [Wmax, total load, maximum load, resultant load]
                formula: Wt1 + Wt2
                unit: kN
                marks: 0.5
                printed: 20.96
              - name: dc
                title: Core diameter
                called: [core dia, minor diameter, root diameter]
                solve: Wt * 1000 = pi/4 * dc^2 * sigma_t
                unit: mm
                marks: 1.5
                final: true
                printed: 18.26
              - name: d
                title: Size of the bolt
                called: [M, do, bolt size, nominal diameter]
                formula: dc / 0.84
                unit: mm
                marks: 0.5
                final: true
                adopt: metric bolts

  - id: 2
    marks: 16
    choose: 2
    parts:
      - id: 2.a
        marks: 8
        outcome: CO2
        bloom: L2
        text: With a sketch, explain how a hand lever is designed.
        points:
          - says: Find the diameter of the shaft from pure torsion
            also: [T = P × L = π/16 × τ × d^3, The twisting moment gives the shaft diameter]
          - says: Take the boss diameter as 1.6 d and its thickness as 0.3 d
            also: [d2 = 1.6 d and t2 = 0.3 d, Find the outer diameter of the boss or hub]
          - says: Take the length of the boss as d to 1.25 d
            also: [l2 = 1.25 d, Find the length of the boss or hub]
          - says: Find the shaft diameter at the bearing from combined bending and twisting
            also: [Use the equivalent twisting moment, Te = sqrt(M^2 + T^2)]
            terms: [bearing | combined | equivalent | bending | Te]
          - says: Design the key for the torque
            also: [Check the key in shear and crushing]
            terms: [key]
          - says: Find the section of the lever near the boss from bending
            also: [σb = 6 P L / (t B^2), Find the width and thickness of the arm from the bending stress]
        drawing:
          - {shows: "The lever with its handle, boss and shaft", marks: 1}
          - {shows: The effort and the main dimensions labelled, marks: 1}

      - id: 2.b
        marks: 8
        outcome: CO2
        bloom: L3
        text: >-
          A cotter joint connects rods of 40 mm diameter with a cotter 12 mm thick. The permissible stresses are
          46 N/mm² in tension, 35 N/mm² in shear and 70 N/mm² in crushing. Find the outside diameter of the socket, and
          the diameter and thickness of its collar.
        given: {d: 40 mm, t: 12 mm, sigma_t: 46 N/mm2, tau: 35 N/mm2, sigma_c: 70 N/mm2}
        steps:
          - name: P
            title: Load on the joint
            called: [F, W, load, pull]
            formula: pi/4 * d^2 * sigma_t
            unit: N
            marks: 2
            printed: 57805
          - {name: d2, title: Diameter of the spigot, called: [spigot dia], formula: 4 * t, unit: mm, marks: 1}
          - name: d1
            title: Outside diameter of the socket
            called: [socket diameter, socket dia]
            solve: P = (pi/4 * (d1^2 - d2^2) - (d1 - d2) * t) * sigma_t
            unit: mm
            marks: 2
            final: true
            adopt: 65
            printed: 64.46
          - name: d4
            title: Diameter of the socket collar
            called: [collar diameter, collar dia]
            solve: P = (d4 - d2) * t * sigma_c
            unit: mm
            marks: 2
            final: true
            printed: 116.82
          - name: c
            title: Thickness of the socket collar
            called: [C, collar thickness]
            solve: P = 2 * (d4 - d2) * c * tau
            unit: mm
            marks: 1
            final: true
            printed: 12

      - id: 2.c
        marks: 8
        outcome: CO3
        bloom: L3
        text: >-
          Design a muff coupling for 40 kW at 350 rpm. The shaft and key may carry 15 MPa in shear, and the key 30 MPa
          in crushing.
        given: {P: 40000 W, N: 350 rpm, tau: 15 MPa, sigma_c: 30 MPa}
        steps:
          - name: T
            title: Torque
            called: [Mt, twisting moment]
            formula: P * 60 / (2 * pi * N)
            unit: N m
            marks: 1
            printed: 1091.35
          - name: d
            title: Diameter of the shaft
            called: [shaft dia, ds]
            solve: T * 1000 = pi/16 * tau * d^3
            unit: mm
            marks: 1
            final: true
            adopt: shaft sizes
            printed: 71.83
          - name: D
            title: Outer diameter of the muff
            called: [Do, sleeve diameter]
            formula: 2 * d + 13
            unit: mm
            marks: 0.5
            final: true
          - name: L
            title: Length of the muff
            called: [sleeve length]
            formula: 3.5 * d
            unit: mm
            marks: 0.5
            final: true
            printed: 280
          - name: tau_c
            title: Shear stress in the muff
            called: [tau_m, induced shear stress]
            solve: T * 1000 = pi/16 * tau_c * (D^4 - d^4) / D
            unit: MPa
            marks: 1
            final: true
            printed: 1.125
          - {name: l, title: Length of the key in each shaft, called: [lk, key length], formula: L / 2, unit: mm}
          - name: w
            title: Width of the key
            called: [b, key width]
            solve: T * 1000 = l * w * tau * d / 2
            unit: mm
            marks: 2
            final: true
            printed: 12.99
          - name: t
            title: Thickness of the key
            called: [h, key thickness, height of the key]
            solve: T * 1000 = l * t / 2 * sigma_c * d / 2
            unit: mm
            marks: 2
            final: true
            printed: 12.99

  - id: 3
    marks: 16
    choose: 4
    parts:
      - id: 3.a
        marks: 4
        outcome: CO1
        bloom: L2
        text: Explain the endurance limit with the help of an S-N curve.
        points:
          - any: 3
            of:
              - says: Repeated stress below the yield point causes fatigue failure
                also: [A part under cyclic or fluctuating load fails by fatigue]
                terms: [fatigue | repeated | cyclic | fluctuating | alternating]
              - says: Below a certain stress the material does not fail
                also: [It is the maximum stress that can be withstood without failure]
              - says: This holds for an infinite number of cycles
                also: [However many cycles are applied, For 10^6 cycles or more, It has unlimited life]
              - says: It applies to completely reversed bending
                also: [It is found by the rotating beam test, Completely reversed stress]
              - says: The curve of stress against cycles becomes horizontal at this limit
                also: [The curve flattens out]
        drawing:
          - {shows: "Stress against cycles, levelling out at the endurance limit", marks: 1}

      - id: 3.b
        marks: 4
        outcome: CO1
        bloom: L2
        text: Define stress concentration. With sketches, give four ways of reducing it.
        points:
          - says: It is the irregular stress distribution caused by an abrupt change of section
            also:
              - A local rise in stress at a sudden change of shape
              - High localised stress near a hole, notch or discontinuity
          - title: Ways of reducing it
            any: 2
            of:
              - {says: Drill extra holes beside a hole, also: [Members with holes, Relief holes], marks: 0.5}
              - says: Give a shoulder a fillet
                also: [Members with shoulders, Round off sharp corners, Change the section gradually]
                marks: 0.5
              - {says: Undercut a threaded part, also: [Threaded components, Reduce the shank diameter], marks: 0.5}
              - {says: Round the ends of a keyway, also: [Shaft with a keyway], marks: 0.5}
              - {says: Cut extra notches or grooves, also: [Relief grooves, Multiple notches], marks: 0.5}
        drawing:
          - {shows: "Four remedies, ½ each", marks: 2}

      - id: 3.c
        marks: 4
        outcome: CO5
        bloom: L1
        text: Write the Lewis equation for the strength of a gear tooth, and say what each term means.
        steps:
          - name: WT
            title: The Lewis equation
            called: &lewis_load [Wt, Ft, Fb, Sb, Pt]
            shows: WT = sigma_w * b * pi * m * y
            marks: 2
        points: &lewis_terms
          - title: Meaning of the terms
            any: 4
            of:
              - {says: Tangential load on the tooth, also: [Beam strength, Tangential force], marks: 0.5}
              - {says: Permissible bending stress, also: [Working stress, Allowable stress], marks: 0.5}
              - {says: Face width, also: [Width of the gear], marks: 0.5}
              - {says: Module, marks: 0.5}
              - {says: Circular pitch, marks: 0.5}
              - {says: Form factor, also: [Lewis factor], marks: 0.5}
        routes:
          - steps:
              - {name: WT, title: The Lewis equation, called: *lewis_load, shows: WT = sigma_w * b * pc * y, marks: 2}
            points: *lewis_terms
          - steps:
              - {name: WT, title: The Lewis equation, called: *lewis_load, shows: WT = sigma_b * b * m * Y, marks: 2}
            points: *lewis_terms

      - id: 3.d
        marks: 4
        outcome: CO3
        bloom: L2
        text: Why is a hollow shaft preferred to a solid one for transmitting large powers?
        points:
          - any: 2
            of:
              - says: A hollow shaft carries more torque than a solid shaft of the same weight
                also: [A hollow shaft is stronger for the same mass, It has a higher strength to weight ratio]
                marks: 2
              - says: A hollow shaft is lighter than a solid shaft for the same torque
                also: [A hollow shaft needs less material for the same strength, It saves weight and material]
                marks: 2
              - says: A hollow shaft is more rigid than a solid shaft of the same weight
                also: [A hollow shaft has higher torsional stiffness, It has a greater polar moment of inertia]
                marks: 2
              - says: Material near the centre carries little stress
                also: [Shear stress is zero at the axis and greatest at the surface]

      - id: 3.e
        marks: 4
        outcome: CO5
        bloom: L2
        text: >-
          Give an application, with its reason, for each of these: a deep groove ball bearing, a thrust roller bearing,
          a taper roller bearing and a solid bush journal bearing.
        points:
          - says: Deep groove ball bearings are used in motors / tools / automobiles / machines / fans / gearboxes
            marks: 0.5
          - says: Deep groove ball bearings suit light radial load at high speed
            marks: 0.5
          - says: Thrust roller bearings are used in pumps / compressors / cranes / jacks / turntables
            marks: 0.5
          - says: Thrust roller bearings carry heavy axial load
            also: [Thrust roller bearings take pure thrust]
            marks: 0.5
          - says: Taper roller bearings are used in automobiles / wheels / axles / mills / aircraft / spindles
            marks: 0.5
          - says: Taper roller bearings carry combined radial and axial load
            also: [Taper roller bearings take both radial and thrust load]
            marks: 0.5
          - says: Bush journal bearings are used in turbines / pumps / turbomachinery / engines / crankshafts
            marks: 0.5
          - says: Bush journal bearings suit shafts that transmit high power
            also: [Bush journal bearings carry heavy radial load, Bush journal bearings are simple and cheap]
            marks: 0.5

  - id: 4
    parts:
      - id: 4.a
        marks: 12
        choose: 3
        parts:
          - id: 4.a.i
            marks: 4
            outcome: CO1
            bloom: L1
            text: Draw the stress-strain diagram of mild steel, and name its points.
            points:
              - title: Points on the diagram
                any: 4
                of:
                  - {says: Proportional limit, also: [Limit of proportionality], marks: 0.5}
                  - {says: Elastic limit, marks: 0.5}
                  - {says: Upper yield point, marks: 0.5}
                  - {says: Lower yield point, marks: 0.5}
                  - {says: Ultimate (tensile) stress, also: [Ultimate strength, UTS], marks: 0.5}
                  - {says: Breaking point, also: [Fracture, Rupture], marks: 0.5}
            drawing:
              - {shows: Labelled axes and a straight elastic line, marks: 1}
              - {shows: "The yield drop, the peak and the fall to fracture", marks: 1}

          - id: 4.a.ii
            marks: 4
            outcome: CO1
            bloom: L1
            text: Say what the designations FG 300 and X20Cr18Ni2 mean, and give one use of each material.
            points:
              - {says: FG 300 is grey cast iron, also: [Flake graphite cast iron, Grey CI], marks: 0.5}
              - says: Its (minimum) tensile strength is 300 N/mm2
                also: [UTS of 300 MPa]
                marks: 0.5
              - says: FG 300 is used for gears / flywheels / pumps / cylinders / beds / housings / pulleys
                also: [Cylinder head or block, Pump body, Machine bed]
              - {says: X20Cr18Ni2 is a high alloy steel, also: [Stainless steel], marks: 0.5}
              - says: It has 0.2% carbon, 18% chromium and 2% nickel
                also: [0.20% C 18% Cr 2% Ni]
                marks: 0.5
              - says: X20Cr18Ni2 is used as sheet or strip for cold forming and press work
                also: [Pressed sheet parts, Corrosion resistant parts, Utensils / cutlery / valves]

          - id: 4.a.iii
            marks: 4
            outcome: CO3
            bloom: L2
            text: Distinguish between a shaft and an axle.
            points:
              - says: A shaft rotates; an axle is stationary
                also: [A shaft turns; an axle is fixed, A shaft revolves; an axle does not rotate]
              - says: A shaft transmits power; an axle supports a rotating body
                also: [A shaft transmits torque; an axle only carries the wheels]
              - says: A shaft is subjected to torque and bending; an axle is subjected to bending only
                also: [A shaft is under twisting and bending moment; an axle has no torsion]
              - says: Examples are a propeller shaft and the front or rear axle of a vehicle
                also:
                  - Crankshaft / camshaft / line shaft / motor shaft; axle of a bicycle / wagon / trailer / car / cart

          - id: 4.a.iv
            marks: 4
            outcome: CO4
            bloom: L2
            text: Explain Wahl's correction factor.
            steps:
              - name: K
                title: Wahl's factor
                called: [Kw, k]
                shows: K = (4*C - 1) / (4*C - 4) + 0.615 / C
                marks: 1
            points:
              - any: 3
                of:
                  - says: The simple formula allows only for torsional shear and direct shear stress
                    also: [It accounts for direct shear as well as torsion, It modifies the factor Ks = 1 + 1/(2C)]
                  - says: It allows for the curvature of the wire
                    also: [Stress concentration arises at the inner fibre of the coil]
                  - says: The factor increases as the spring index decreases
                    also: [It is larger for a small spring index, It falls as C rises]
                  - says: The maximum shear stress in the wire is τ = K × 8 W D / (π d^3)
                    also: [It multiplies the shear stress to give the maximum stress in a helical spring]

      - id: 4.b
        marks: 6
        choose: 1
        parts:
          - id: 4.b.i
            marks: 6
            outcome: CO4
            bloom: L3
            text: >-
              A double-start square-threaded screw of 100 mm outside diameter and 12 mm pitch raises 300 kN. The
              coefficient of friction at the threads is 0.15, and collar friction is negligible. Find the torque and
              the efficiency.
            given: {n: 2, d_o: 100 mm, p: 12 mm, mu: 0.15, W: 300000 N}
            steps:
              - {name: dc, title: Core diameter, called: [core dia], formula: d_o - p, unit: mm}
              - name: d
                title: Mean diameter
                called: [dm, mean dia]
                formula: (d_o + dc) / 2
                unit: mm
              - {name: L, title: Lead, called: [l, lead], formula: n * p, unit: mm, marks: 1}
              - name: alpha
                title: Helix angle
                called: [lambda, lead angle]
                formula: atan(L / (pi * d))
                unit: deg
                marks: 1
              - {name: phi, title: Friction angle, formula: atan(mu), unit: deg}
              - name: T
                title: Torque to raise the load
                called: [T1, Mt, torque]
                formula: W * tan(alpha + phi) * d / 2
                unit: N mm
                marks: 2
                final: true
                printed: 3301160
              - name: eta
                title: Efficiency
                called: [eff]
                formula: 100 * tan(alpha) / tan(alpha + phi)
                unit: "%"
                marks: 2
                final: true
                printed: 34.71

          - id: 4.b.ii
            marks: 6
            outcome: CO4
            bloom: L3
            text: >-
              A plate 120 mm wide and 15 mm thick is joined to another by one transverse fillet weld and two parallel
              ones. The permissible stresses are 75 N/mm² in tension and 60 N/mm² in shear. Find the length of the
              welds for fatigue loading.
            given: {b: 120 mm, s: 15 mm, sigma: 75 N/mm2, tau: 60 N/mm2, K1: 1.5, K2: 2.7}
            assume: {a: [12.5 mm, 10, 15]}
            notes: [K1 and K2 are the welds' stress concentration factors; a allows for starting and stopping a run.]
            steps:
              - name: W
                title: Load on the plate
                called: [P, F, load, strength of the plate]
                formula: b * s * sigma
                unit: N
                marks: 1
              - {name: sigma_t, title: Tensile stress for fatigue, formula: sigma / K1, unit: N/mm2, marks: 0.5}
              - {name: tau_f, title: Shear stress for fatigue, formula: tau / K2, unit: N/mm2, marks: 0.5}
              - name: l1
                title: Length of the transverse weld
                called: [L1]
                formula: b - a
                unit: mm
                marks: 0.5
                printed: 107.5
              - name: W1
                title: Load on the transverse weld
                called: [P1, F1]
                formula: 0.707 * s * l1 * sigma_t
                unit: N
                marks: 1
              - name: W2
                title: Load on the parallel welds
                called: [P2, F2]
                formula: 1.414 * s * l2 * tau_f
                unit: N
                marks: 0.5
              - name: l2
                title: Effective length of each parallel weld
                called: [L2]
                solve: W = W1 + W2
                unit: mm
                marks: 1.5
                printed: 165.5
              - name: l
                title: Length of each parallel weld
                called: [l2, L2, total length]
                formula: l2 + a
                unit: mm
                marks: 0.5
                printed: 178

  - id: 5
    marks: 16
    choose: 2
    notes: [The board's step marks for 5.a and 5.c fall short of 8. They are scaled up here.]
    parts:
      - id: 5.a
        marks: 8
        outcome: CO3
        bloom: L3
        text: >-
          A shaft on bearings 1 m apart transmits 15 kW at 300 rpm. A pulley of 200 mm diameter, weighing 500 N, sits
          300 mm from one bearing; its belt pulls straight down, with tensions in the ratio 2 to 1. Find the shaft's
          diameter for permissible stresses of 70 N/mm² in tension and 56 N/mm² in shear.
        given:
          L: 1000 mm
          a: 300 mm
          P: 15000 W
          N: 300 rpm
          D: 200 mm
          Wp: 500 N
          sigma_b: 70 N/mm2
          tau: 56 N/mm2
        steps:
          - name: T
            title: Torque
            called: [Mt, twisting moment]
            formula: P * 60 / (2 * pi * N)
            unit: N m
            marks: 1.5
          - name: T2
            title: Slack side tension
            called: [F2, P2]
            solve: T * 1000 = (2 * T2 - T2) * D / 2
            unit: N
            marks: 0.5
          - {name: T1, title: Tight side tension, called: [F1, P1], formula: 2 * T2, unit: N, marks: 0.5}
          - name: W
            title: Load at the pulley
            called: [F, WT, total load]
            formula: T1 + T2 + Wp
            unit: N
            marks: 0.5
          - {name: RB, title: Reaction at the far bearing, called: [R2, Rb], formula: W * a / L, unit: N, marks: 1}
          - {name: RA, title: Reaction at the near bearing, called: [R1, Ra], formula: W - RB, unit: N, marks: 0.5}
          - {name: M, title: Bending moment, called: [Mb, Mc, BM, Mmax], formula: RA * a, unit: N mm, marks: 1}
          - name: Te
            title: Equivalent twisting moment
            called: [Teq, equivalent torque]
            formula: sqrt(M^2 + (T * 1000)^2)
            unit: N mm
            marks: 0.5
          - name: d1
            title: Diameter by maximum shear stress
            called: [d]
            solve: Te = pi/16 * tau * d1^3
            unit: mm
            marks: 0.5
            printed: 65.92
          - name: Me
            title: Equivalent bending moment
            called: [Meq]
            formula: (M + Te) / 2
            unit: N mm
            marks: 0.5
          - name: d2
            title: Diameter by maximum principal stress
            called: [d]
            solve: Me = pi/32 * sigma_b * d2^3
            unit: mm
            marks: 0.5
            printed: 76.95
          - name: d
            title: Diameter of the shaft
            called: [shaft dia, larger diameter]
            formula: max(d1, d2)
            unit: mm
            marks: 0.5
            adopt: 77

      - id: 5.b
        marks: 8
        outcome: CO4
        bloom: L2
        text: With a sketch, explain how the screw and the nut of a screw jack are designed.
        points:
          - says: Find the core diameter of the screw from pure compression
            also: [W = σc × π/4 × dc^2, The compressive stress gives the root diameter]
          - says: Find the torque needed to raise the load
            also: [T = W tan(α + φ) × d/2]
          - says: Find the shear stress due to the torque, and the direct compressive stress
            also: [τ = 16 T / (π dc^3), Calculate the torsional shear stress]
            terms: [torque | torsion | torsional | twisting | compressive | 16]
          - says: Check that the principal stresses are within the permissible values
            also: [Find the maximum principal stress and the maximum shear stress, τmax = 1/2 sqrt(σc^2 + 4 τ^2)]
          - says: Find the height of the nut from the bearing pressure
            also: [The bearing pressure gives the number of threads, h = n × p]
          - says: Check the shear stress in the threads of the screw and the nut
            also: [τ = W / (π n dc t), Check the threads for shearing]
        drawing:
          - {shows: "The screw, nut, body, cup and handle", marks: 1}
          - {shows: The parts labelled, marks: 1}

      - id: 5.c
        marks: 8
        outcome: CO4
        bloom: L3
        text: >-
          Design a helical compression spring, with squared and ground ends, that deflects 25 mm under 800 N. The
          spring index is 5, Wahl's factor 1.3, the permissible shear stress 400 MPa and the modulus of rigidity
          84 kN/mm².
        given: {W: 800 N, C: 5, delta: 25 mm, K: 1.3, tau: 400 MPa, G: 84000 N/mm2}
        steps:
          - name: d
            title: Diameter of the wire
            called: [wire dia, dw]
            solve: tau = K * 8 * W * C / (pi * d^2)
            unit: mm
            marks: 1.5
            final: true
            printed: 5.754
          - name: D
            title: Mean diameter of the coil
            called: [Dm, mean dia]
            formula: C * d
            unit: mm
            marks: 0.5
            final: true
          - name: n
            title: Active turns
            called: [N, Na, i, active coils, number of turns]
            solve: delta = 8 * W * D^3 * n / (G * d^4)
            marks: 1.5
            final: true
            adopt: whole number
            printed: 15.1
          - {name: nt, title: Total turns, called: [n', Nt, total coils], formula: n + 2, marks: 0.5, final: true}
          - {name: Ls, title: Solid length, called: [LS], formula: nt * d, unit: mm, marks: 1, final: true}
          - name: Lf
            title: Free length
            called: [LF, L0]
            formula: Ls + delta + 0.15 * delta
            unit: mm
            marks: 1
            final: true
            printed: 132.3
          - {name: p, title: Pitch, called: [P], formula: Lf / (nt - 1), unit: mm, marks: 1, final: true}
          - {name: Do, title: Outer diameter, called: [OD], formula: D + d, unit: mm, marks: 0.5, final: true}
          - {name: Di, title: Inner diameter, called: [ID], formula: D - d, unit: mm, marks: 0.5, final: true}

  - id: 6
    marks: 16
    choose: 4
    parts:
      - id: 6.a
        marks: 4
        outcome: CO5
        bloom: L2
        text: How is a bearing selected from a manufacturer's catalogue?
        points:
          - title: Steps of the procedure
            any: 8
            of:
              - {says: Calculate the radial and axial loads, also: [Find the forces Fr and Fa], marks: 0.5}
              - {says: Find the diameter of the shaft, also: [Fix the bore], marks: 0.5}
              - {says: Choose the type of bearing, also: [Decide between ball and roller], marks: 0.5}
              - {says: Start with the (extra) light series, also: [Pick a trial bearing], marks: 0.5}
              - {says: Read the static capacity, also: [Find the static load rating C0], marks: 0.5}
              - {says: Calculate the ratios Fa/Fr and Fa/C0, marks: 0.5}
              - {says: Read the radial and thrust factors, also: [Find X and Y], marks: 0.5}
              - {says: Choose the load factor, also: [Service factor, Application factor Ka], marks: 0.5}
              - {says: Calculate the equivalent (dynamic) load, also: [P = X V Fr + Y Fa], marks: 0.5}
              - {says: Decide the life (in million revolutions), also: [Expected life L10], marks: 0.5}
              - says: Calculate the required dynamic capacity
                also: [Find the dynamic load rating C, C = P × L^(1/3)]
                marks: 0.5
              - says: If the capacity is not enough, try the next series
                also: [Compare with the listed rating and repeat, Check that its rating exceeds the required one]
                marks: 0.5

      - id: 6.b
        marks: 4
        outcome: CO1
        bloom: L2
        text: Why do shape and size matter in aesthetic design?
        points:
          - title: Shape
            any: 6
            of:
              - says: A pleasing appearance attracts customers
                also: [Competition demands new and attractive forms, Good looks help a product to sell]
                marks: 0.5
              - {says: The outer shape is a combination of (five) basic forms, marks: 0.5}
              - {says: Step form, also: [Stepped like a multistorey building], marks: 0.5}
              - {says: Taper form, also: [Tapered blocks or cylinders], marks: 0.5}
              - {says: Shear form, also: [Square outlook], marks: 0.5}
              - {says: Streamline form, also: [Smooth aerodynamic shape of cars and aircraft], marks: 0.5}
              - {says: Sculpture form, also: [Ellipsoids and paraboloids], marks: 0.5}
              - {says: Function often leads to a pleasing shape, also: [Form follows function], marks: 0.5}
          - says: A compact size gives good proportion and balance
            also:
              - Advances in electronics allow smaller products
              - Miniaturisation frees the designer, as in the telephone
              - The size should be in proportion and easy to handle

      - id: 6.c
        marks: 4
        outcome: CO4
        bloom: L2
        text: Give two advantages and two disadvantages of V threads compared with square threads.
        points:
          - title: Advantages
            any: 2
            of:
              - says: V threads are stronger
                also: [They are thicker at the root or base, They have more strength]
              - {says: V threads carry more load, also: [Higher load carrying capacity]}
              - {says: V threads are easier to manufacture, also: [Simple to cut with taps and dies, Easy to make]}
              - {says: V threads cost less, also: [They are cheaper, Economical]}
              - {says: V threads are easily available}
              - {says: V threads do not loosen easily, also: [Better self-locking for fastening]}
          - title: Disadvantages
            any: 2
            of:
              - {says: V threads have lower efficiency, also: [They are unsuitable for transmitting power]}
              - {says: V threads have more friction, also: [They wear faster]}
              - says: V threads put more radial pressure on the nut
                also: [A bursting force acts on the nut, There is side thrust]

      - id: 6.d
        marks: 4
        outcome: CO4
        bloom: L2
        text: With a sketch, describe the construction of a leaf spring.
        points:
          - any: 4
            of:
              - {says: It is built of several plates called leaves, also: [A stack of flat steel strips], marks: 0.5}
              - {says: The leaves are given an initial curvature, also: [Camber, Semi-elliptical shape], marks: 0.5}
              - {says: A centre bolt holds the leaves together, marks: 0.5}
              - {says: U-bolts clamp it to the axle, marks: 0.5}
              - says: The master leaf has an eye at each end
                also: [The longest is the main leaf, The eyes attach to the frame by a shackle]
                marks: 0.5
              - {says: The shorter leaves are graduated leaves, marks: 0.5}
              - {says: Rebound clips are fitted along its length, also: [Clips keep the leaves in line], marks: 0.5}
        drawing:
          - {shows: Curved leaves of graded length with eyes, marks: 1}
          - {shows: "The centre bolt, U-bolts and clips labelled", marks: 1}

      - id: 6.e
        marks: 4
        outcome: CO4
        bloom: L1
        text: State four functions of a spring.
        points:
          - any: 4
            of:
              - {says: To cushion, also: [To give a comfortable ride, To isolate or damp vibration]}
              - {says: To absorb shock, also: [To take up impact or jerks, As in buffers and shock absorbers]}
              - {says: To apply force, also: [To exert force in brakes / clutches / valves]}
              - says: To control motion
                also: [To keep a cam and follower in contact, To return a part to its position]
              - {says: To measure force, also: [To weigh a load in a spring balance, To measure weight]}
              - {says: To store energy, also: [To drive watches / clocks / toys]}
