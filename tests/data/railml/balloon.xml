<railml xmlns="http://www.railml.org/schemas/2018" version="2.4"><infrastructure id="is"><tracks>
<track id="m"><trackTopology><trackBegin id="mb" pos="0"><openEnd id="mbo"/></trackBegin><trackEnd id="me" pos="3000"><connection id="mc" ref="p1"/></trackEnd>
 <connections><switch id="P" pos="1000"><connection id="p1" ref="mc" orientation="outgoing" course="left"/></switch></connections></trackTopology>
 <ocsElements><signals><signal id="A" pos="500" dir="up" type="main"/></signals>
 <trainDetectionElements><trainDetector id="md500" pos="500"/><trainDetector id="md900" pos="900"/></trainDetectionElements></ocsElements></track>
</tracks></infrastructure></railml>
