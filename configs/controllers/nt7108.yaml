# An NT7108, clocked by an NT7107. Neotec's NT7108C data sheet, revision 0.12, equals the KS0108B's in its bus timing
# (page 18), busy time and reset (page 9) and scan (page 19), but for one figure. The chip runs from 2.7 V (page 15),
# yet has no timing for that. No NT7107 data sheet was to be had, so the KS0107B's oscillator is a choice.
format: 1
title: NT7108
aliases: [nt7108c]
extends: ks0108b
timing:
  5:
    data-setup: 140ns # page 18; changed on purpose, page 23
    data-setup-to: rise
