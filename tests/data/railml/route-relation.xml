<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2"><infrastructure id="is"><topology><netElements>
<netElement id="w" length="1000"/>
<netElement id="n" length="1000"/>
<netElement id="e" length="1000"/>
</netElements><netRelations>
<netRelation id="we" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="w"/><elementB ref="e"/></netRelation>
<netRelation id="ne" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="n"/><elementB ref="e"/></netRelation>
<netRelation id="wn" positionOnA="1" positionOnB="1" navigability="None"><elementA ref="w"/><elementB ref="n"/></netRelation>
</netRelations></topology><functionalInfrastructure>
<switchesIS><switchIS id="P" continueCourse="left" branchCourse="right"><spotLocation id="Ps" netElementRef="e" pos="0"/><leftBranch netRelationRef="we"/><rightBranch netRelationRef="ne"/></switchIS></switchesIS>
<trainDetectionElements>
<trainDetectionElement id="dw300"><spotLocation id="dw300s" netElementRef="w" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dw700"><spotLocation id="dw700s" netElementRef="w" pos="700" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dn300"><spotLocation id="dn300s" netElementRef="n" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dn700"><spotLocation id="dn700s" netElementRef="n" pos="700" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="de300"><spotLocation id="de300s" netElementRef="e" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="de700"><spotLocation id="de700s" netElementRef="e" pos="700" applicationDirection="both"/></trainDetectionElement>
</trainDetectionElements>
<signalsIS>
<signalIS id="W"><spotLocation id="Ws" netElementRef="w" pos="300" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
<signalIS id="N"><spotLocation id="Ns" netElementRef="n" pos="300" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
<signalIS id="E"><spotLocation id="Es" netElementRef="e" pos="700" applicationDirection="reverse"/><isTrainMovementSignal type="main"/></signalIS>
</signalsIS>

</functionalInfrastructure></infrastructure>
<interlocking><assetsForIL id="il"><tvdSections>
<tvdSection id="TW"><hasDemarcatingTraindetector ref="dw300"/><hasDemarcatingTraindetector ref="dw700"/></tvdSection>
<tvdSection id="TN"><hasDemarcatingTraindetector ref="dn300"/><hasDemarcatingTraindetector ref="dn700"/></tvdSection>
<tvdSection id="TP"><hasDemarcatingTraindetector ref="dw700"/><hasDemarcatingTraindetector ref="dn700"/><hasDemarcatingTraindetector ref="de300"/></tvdSection>
<tvdSection id="TE"><hasDemarcatingTraindetector ref="de300"/><hasDemarcatingTraindetector ref="de700"/></tvdSection>
</tvdSections><switchesIL><switchIL id="ilP"><refersTo ref="P"/></switchIL></switchesIL><signalsIL><signalIL id="ilW" function="entry"><refersTo ref="W"/></signalIL><signalIL id="ilN" function="entry"><refersTo ref="N"/></signalIL><signalIL id="ilE" function="entry"><refersTo ref="E"/></signalIL></signalsIL><routes>
<route id="rW"><additionalRelation ref="r1"/><hasTvdSection ref="TW"/><hasTvdSection ref="TP"/><hasTvdSection ref="TE"/><routeEntry id="rWe"><refersTo ref="ilW"/></routeEntry></route>
<route id="rN"><additionalRelation ref="r2"/><hasTvdSection ref="TN"/><hasTvdSection ref="TP"/><hasTvdSection ref="TE"/><routeEntry id="rNe"><refersTo ref="ilN"/></routeEntry></route>
</routes><routeRelations><routeRelation id="r1"><requiredSwitchPosition mustOrShould="must" proving="continuously"><relatedSwitchAndPosition inPosition="left"><refersToSwitch ref="ilP"/></relatedSwitchAndPosition></requiredSwitchPosition></routeRelation><routeRelation id="r2"><requiredSwitchPosition mustOrShould="must" proving="continuously"><relatedSwitchAndPosition inPosition="right"><refersToSwitch ref="ilP"/></relatedSwitchAndPosition></requiredSwitchPosition></routeRelation></routeRelations></assetsForIL></interlocking></railML>
