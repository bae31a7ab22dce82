<?xml version="1.0"?>
<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2"><infrastructure id="is"><topology><netElements>
<netElement id="up" length="1000"/>
<netElement id="dn" length="1000"/>
</netElements><netRelations>

</netRelations></topology><functionalInfrastructure>
<trainDetectionElements>
<trainDetectionElement id="dup300"><spotLocation id="dup300s" netElementRef="up" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="dup700"><spotLocation id="dup700s" netElementRef="up" pos="700" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="ddn300"><spotLocation id="ddn300s" netElementRef="dn" pos="300" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="ddn700"><spotLocation id="ddn700s" netElementRef="dn" pos="700" applicationDirection="both"/></trainDetectionElement>
</trainDetectionElements><signalsIS>
<signalIS id="U"><spotLocation id="Us" netElementRef="up" pos="300" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
<signalIS id="D"><spotLocation id="Ds" netElementRef="dn" pos="700" applicationDirection="reverse"/><isTrainMovementSignal type="main"/></signalIS>
</signalsIS><levelCrossingsIS><levelCrossingIS id="LC"><spotLocation id="l1" netElementRef="up" pos="500" applicationDirection="both"/><spotLocation id="l2" netElementRef="dn" pos="500" applicationDirection="both"/></levelCrossingIS></levelCrossingsIS>
</functionalInfrastructure></infrastructure></railML>
