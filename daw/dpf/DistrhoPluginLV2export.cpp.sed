# The description of the port by which the host says that it bounces.
922a\
            pluginString += "    lv2:port [\\n        a lv2:InputPort, lv2:ControlPort ;\\n";\
            pluginString += "        lv2:index " + String(portIndex) + " ;\\n";\
            pluginString += "        lv2:name \\"Freewheel\\" ;\\n        lv2:symbol \\"freewheel\\" ;\\n";\
            pluginString += "        lv2:default 0 ;\\n        lv2:minimum 0 ;\\n        lv2:maximum 1 ;\\n";\
            pluginString += "        lv2:designation lv2:freeWheeling ;\\n";\
            pluginString += "        lv2:portProperty lv2:toggled, <" LV2_PORT_PROPS__notOnGUI "> ;\\n    ] ;\\n\\n";
