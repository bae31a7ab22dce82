<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented passing loop with a siding that crosses the loop's lead. -->
<railml xmlns="https://www.railml.org/schemas/2018" version="2.4">
  <infrastructure id="inf"><tracks>
    <track id="main" name="Main">
      <trackTopology>
        <trackBegin id="b1" pos="0"><openEnd id="west"/></trackBegin>
        <trackEnd id="e1" pos="2000"><openEnd id="east"/></trackEnd>
        <connections>
          <switch id="p1" name="W1" pos="500"><connection id="c1" ref="c2" orientation="outgoing" course="left"/></switch>
          <switch id="p2" name="W2" pos="1500"><connection id="c3" ref="c4" orientation="incoming" course="left"/></switch>
        </connections>
      </trackTopology>
      <trackElements>
        <speedChanges><speedChange id="v1" pos="0" dir="up" vMax="72"/></speedChanges>
        <levelCrossings><levelCrossing id="x1" pos="300"/></levelCrossings>
        <platformEdges><platformEdge id="edge" pos="900"/></platformEdges>
      </trackElements>
      <ocsElements>
        <signals>
          <signal id="s1" name="A" pos="200" dir="up" type="main"/>
          <signal id="s2" name="B" pos="1800" dir="down" type="combined"/>
          <signal id="s3" name="Exit" pos="700" dir="down" type="main"/>
          <signal id="s4" name="Exit" pos="1290" dir="up" type="main"/>
          <signal id="s7" name="a" pos="20" dir="up" type="distant"/>
        </signals>
        <trainDetectionElements>
          <trainDetector id="d1" pos="200"/><trainDetector id="d2" pos="450"/><trainDetector id="d3" pos="600"/>
          <trainDetector id="d4" pos="700"/><trainDetector id="d5" pos="1300"/><trainDetector id="d6" pos="1400"/>
          <trainDetector id="d7" pos="1550"/><trackCircuitBorder id="d8" pos="1800"/>
        </trainDetectionElements>
      </ocsElements>
    </track>
    <track id="loop" name="Loop">
      <trackTopology>
        <trackBegin id="b2" pos="0"><connection id="c2" ref="c1"/></trackBegin>
        <trackEnd id="e2" pos="1000"><connection id="c4" ref="c3"/></trackEnd>
        <connections>
          <crossing id="k1" pos="50" type="simpleCrossing">
            <connection id="c5" ref="c6" orientation="incoming"/><connection id="c7" ref="c8" orientation="outgoing"/>
          </crossing>
        </connections>
      </trackTopology>
      <ocsElements>
        <signals>
          <signal id="s5" name="C2" pos="300" dir="down" type="main"/>
          <signal id="s6" name="D2" pos="800" dir="up" type="main"/>
        </signals>
        <trainDetectionElements>
          <trainDetector id="d9" pos="30"/><trainDetector id="d10" pos="100"/><trainDetector id="d11" pos="200"/>
          <trainDetector id="d12" pos="800"/><trainDetector id="d13" pos="900"/>
        </trainDetectionElements>
      </ocsElements>
    </track>
    <track id="sidingA"><trackTopology>
      <trackBegin id="b3" pos="0"><bufferStop id="stopA"/></trackBegin>
      <trackEnd id="e3" pos="80"><connection id="c6" ref="c5"/></trackEnd>
    </trackTopology></track>
    <track id="sidingB"><trackTopology>
      <trackBegin id="b4" pos="0"><connection id="c8" ref="c7"/></trackBegin>
      <trackEnd id="e4" pos="80"><bufferStop id="stopB"/></trackEnd>
    </trackTopology></track>
  </tracks></infrastructure>
</railml>
