<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented terminus with two platforms. The second one's element runs against the others. -->
<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2">
  <infrastructure id="is">
    <topology>
      <netElements><netElement id="line" length="900"/><netElement id="one" length="400"/><netElement id="two" length="400"/></netElements>
      <netRelations>
        <netRelation id="r1" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="line"/><elementB ref="one"/></netRelation>
        <netRelation id="r2" positionOnA="1" positionOnB="1" navigability="Both"><elementA ref="line"/><elementB ref="two"/></netRelation>
        <netRelation id="r3" positionOnA="0" positionOnB="1" navigability="None"><elementA ref="one"/><elementB ref="two"/></netRelation>
      </netRelations>
    </topology>
    <functionalInfrastructure>
      <bufferStops>
        <bufferStop id="b1"><spotLocation id="l1" netElementRef="one" intrinsicCoord="1"/></bufferStop>
        <bufferStop id="b2"><spotLocation id="l2" netElementRef="two" pos="0"/></bufferStop>
      </bufferStops>
      <signalsIS>
        <signalIS id="home"><name name="H"/><spotLocation id="l3" netElementRef="line" pos="500" applicationDirection="normal"/><isTrainMovementSignal/></signalIS>
      </signalsIS>
      <speeds><speedSection id="v" maxSpeed="36"><linearLocation id="l4"><associatedNetElement netElementRef="two"/></linearLocation></speedSection></speeds>
      <switchesIS>
        <switchIS id="w" continueCourse="left"><name name="P 1"/><leftBranch netRelationRef="r1"/><rightBranch netRelationRef="r2"/></switchIS>
      </switchesIS>
      <trainDetectionElements>
        <trainDetectionElement id="d1"><spotLocation id="l5" netElementRef="line" pos="500"/></trainDetectionElement>
        <trainDetectionElement id="d2"><spotLocation id="l6" netElementRef="line" pos="850"/></trainDetectionElement>
        <trainDetectionElement id="d3"><spotLocation id="l7" netElementRef="one" pos="60"/></trainDetectionElement>
        <trainDetectionElement id="d4"><spotLocation id="l8" netElementRef="two" pos="340"/></trainDetectionElement>
      </trainDetectionElements>
    </functionalInfrastructure>
  </infrastructure>
  <interlocking><assetsForIL id="il">
    <tvdSections>
      <tvdSection id="TA"><hasDemarcatingTraindetector ref="d1"/><hasDemarcatingTraindetector ref="d2"/></tvdSection>
      <tvdSection id="TP"><hasDemarcatingTraindetector ref="d2"/><hasDemarcatingTraindetector ref="d3"/></tvdSection>
      <tvdSection id="T2"><hasDemarcatingTraindetector ref="d4"/><hasDemarcatingBufferstop ref="b2"/></tvdSection>
    </tvdSections>
    <switchesIL><switchIL id="wl"><refersTo ref="w"/></switchIL></switchesIL>
    <signalsIL><signalIL id="hl" function="entry"><refersTo ref="home"/></signalIL></signalsIL>
    <routeReleaseGroupsRear><routeReleaseGroupRear id="g"><hasTvdSection ref="TA"/><hasTvdSection ref="TP"/></routeReleaseGroupRear></routeReleaseGroupsRear>
    <routes>
      <route id="in2">
        <facingSwitchInPosition id="f" inPosition="right"><refersToSwitch ref="wl"/></facingSwitchInPosition>
        <hasTvdSection ref="TA"/><hasTvdSection ref="TP"/><hasTvdSection ref="T2"/>
        <routeEntry><refersTo ref="hl"/></routeEntry><hasReleaseGroup ref="g"/><routeExit><refersTo ref="b2"/></routeExit>
      </route>
    </routes>
  </assetsForIL></interlocking>
</railML>
