<?xml version="1.0"?>
<railml version="2.4"><infrastructure id="i"><tracks>
<track id="t1"><trackTopology><trackBegin id="b1" pos="0"><openEnd id="o1"/></trackBegin><trackEnd id="e1" pos="1000"><openEnd id="o2"/></trackEnd>
<connections><switch id="P" pos="500" trackContinueCourse="straight"><connection id="c1" ref="c2" orientation="outgoing" course="left"/></switch></connections></trackTopology>
<ocsElements><signals><signal id="A" pos="500" dir="up" type="main"/></signals><trainDetectionElements><trainDetector id="d1" pos="500"/><trainDetector id="d2" pos="600"/></trainDetectionElements></ocsElements></track>
<track id="t2"><trackTopology><trackBegin id="b2" pos="0"><connection id="c2" ref="c1"/></trackBegin><trackEnd id="e2" pos="500"><openEnd id="o3"/></trackEnd></trackTopology>
<ocsElements><trainDetectionElements><trainDetector id="d3" pos="100"/></trainDetectionElements></ocsElements></track>
</tracks></infrastructure></railml>