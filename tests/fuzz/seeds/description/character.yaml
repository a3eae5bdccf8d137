extends: 2004
controller: ks0066
rom: a02
columns: 24
row_addresses: [0x00, 0x40]
backpack: mjkdz
