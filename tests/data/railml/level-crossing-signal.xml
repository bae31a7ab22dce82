<railml xmlns="http://www.railml.org/schemas/2018" version="2.4"><infrastructure id="is"><tracks>
<track id="t"><trackTopology><trackBegin id="tb" pos="0"><openEnd id="tbo"/></trackBegin><trackEnd id="te" pos="3000"><openEnd id="teo"/></trackEnd></trackTopology>
 <ocsElements><signals><signal id="A" pos="500" dir="up" type="main"/><signal id="B" pos="2500" dir="down" type="main"/><signal id="V" pos="1500" dir="up" type="other:supervision"><levelCrossing type="supervision"/></signal></signals>
 <trainDetectionElements><trainDetector id="td500" pos="500"/><trainDetector id="td700" pos="700"/><trainDetector id="td2300" pos="2300"/><trainDetector id="td2500" pos="2500"/></trainDetectionElements></ocsElements></track>
</tracks></infrastructure></railml>
