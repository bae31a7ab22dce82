<railML xmlns="https://www.railml.org/schemas/3.1" version="3.1"><infrastructure id="is"><topology><netElements>
<netElement id="w" length="1000"/>
<netElement id="n" length="1000"/>
<netElement id="e" length="1000"/>
<netElement id="s" length="1000"/>
</netElements><netRelations>
<netRelation id="we" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="w"/><elementB ref="e"/></netRelation>
<netRelation id="ns" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="n"/><elementB ref="s"/></netRelation>
</netRelations></topology><functionalInfrastructure>
<crossings><crossing id="X"><spotLocation id="X1" netElementRef="w" pos="1000" applicationDirection="both"/><spotLocation id="X2" netElementRef="n" pos="1000" applicationDirection="both"/></crossing></crossings>
<trainDetectionElements>
<trainDetectionElement id="dw300"><spotLocation id="dw300s" netElementRef="w" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dw700"><spotLocation id="dw700s" netElementRef="w" pos="700" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dn300"><spotLocation id="dn300s" netElementRef="n" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dn700"><spotLocation id="dn700s" netElementRef="n" pos="700" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="de300"><spotLocation id="de300s" netElementRef="e" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="de700"><spotLocation id="de700s" netElementRef="e" pos="700" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="ds300"><spotLocation id="ds300s" netElementRef="s" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="ds700"><spotLocation id="ds700s" netElementRef="s" pos="700" applicationDirection="both"/></trainDetectionElement>
</trainDetectionElements>
<signalsIS>
<signalIS id="W"><spotLocation id="Ws" netElementRef="w" pos="300" applicationDirection="normal"/><isTrainMovementSignal/></signalIS>
<signalIS id="N"><spotLocation id="Ns" netElementRef="n" pos="300" applicationDirection="normal"/><isTrainMovementSignal/></signalIS>
<signalIS id="E"><spotLocation id="Es" netElementRef="e" pos="700" applicationDirection="reverse"/><isTrainMovementSignal/></signalIS>
<signalIS id="S"><spotLocation id="Ss" netElementRef="s" pos="700" applicationDirection="reverse"/><isTrainMovementSignal/></signalIS>
</signalsIS>

</functionalInfrastructure></infrastructure></railML>
