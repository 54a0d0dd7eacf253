# Doubles a row of ones. The machine starts in the first state, on the first cell, and
# halts where no instruction applies. A blank cell holds '_'.
tape "111"

take '1':   write 'x' right -> append
take 'y':   write '1' right -> take
append '_': write 'y' right write 'y' left left -> back
append any: right -> append
back 'x':   write '_' right -> take
back any:   left -> back
