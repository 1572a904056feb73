version = 1
match.card = Sensor B
match.driver = vimc
match.index = 4

brightness = 33
contrast = 128
saturation = 128
hue = 0
horizontal_flip = 0
vertical_flip = 0
test_pattern = "75% Colorbar"
show_information = All
