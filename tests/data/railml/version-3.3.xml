<railML xmlns="https://www.railml.org/schemas/3.3" version="3.3"><infrastructure id="is"><topology><netElements>
<netElement id="a" length="1000"/>
</netElements><netRelations>

</netRelations></topology><functionalInfrastructure>
<trainDetectionElements>
<trainDetectionElement id="da200"><spotLocation id="da200s" netElementRef="a" pos="200" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da400"><spotLocation id="da400s" netElementRef="a" pos="400" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da600"><spotLocation id="da600s" netElementRef="a" pos="600" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da800"><spotLocation id="da800s" netElementRef="a" pos="800" applicationDirection="both"/></trainDetectionElement>
</trainDetectionElements>
<signalsIS>
<signalIS id="A"><spotLocation id="As" netElementRef="a" pos="200" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
<signalIS id="B"><spotLocation id="Bs" netElementRef="a" pos="800" applicationDirection="reverse"/><isTrainMovementSignal type="main"/></signalIS>
</signalsIS>

</functionalInfrastructure></infrastructure></railML>
