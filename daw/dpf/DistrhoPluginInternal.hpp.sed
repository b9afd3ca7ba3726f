# More MIDI messages to a block. Those beyond are lost, and MPE in a long block has more than 512.
33s/512/4096/
