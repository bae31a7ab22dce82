<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2"><infrastructure id="is"><topology><netElements>
<netElement id="a" length="1000"/>
<netElement id="b" length="1000"/>
</netElements><netRelations>
<netRelation id="ab" positionOnA="1" positionOnB="0" navigability="AB"><elementA ref="a"/><elementB ref="b"/></netRelation>
</netRelations></topology><functionalInfrastructure>
<trainDetectionElements>
<trainDetectionElement id="da200"><spotLocation id="da200s" netElementRef="a" pos="200" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da400"><spotLocation id="da400s" netElementRef="a" pos="400" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="db200"><spotLocation id="db200s" netElementRef="b" pos="200" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="db400"><spotLocation id="db400s" netElementRef="b" pos="400" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="db800"><spotLocation id="db800s" netElementRef="b" pos="800" applicationDirection="both"/></trainDetectionElement>
</trainDetectionElements>
<signalsIS>
<signalIS id="A"><spotLocation id="As" netElementRef="a" pos="200" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
<signalIS id="B"><spotLocation id="Bs" netElementRef="b" pos="200" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
</signalsIS>

</functionalInfrastructure></infrastructure></railML>
