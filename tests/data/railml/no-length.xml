<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2"><infrastructure id="is"><topology><netElements>
<netElement id="a"><associatedPositioningSystem id="p"><intrinsicCoordinate id="p0" intrinsicCoord="0"><geometricCoordinate positioningSystemRef="g" x="0" y="0"/></intrinsicCoordinate><intrinsicCoordinate id="p1" intrinsicCoord="1"><geometricCoordinate positioningSystemRef="g" x="1000" y="0"/></intrinsicCoordinate></associatedPositioningSystem></netElement>
</netElements><netRelations>

</netRelations></topology><functionalInfrastructure>
<trainDetectionElements>
<trainDetectionElement id="da200"><spotLocation id="da200s" netElementRef="a" intrinsicCoord="0.2" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da400"><spotLocation id="da400s" netElementRef="a" intrinsicCoord="0.4" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da600"><spotLocation id="da600s" netElementRef="a" intrinsicCoord="0.6" applicationDirection="both"/></trainDetectionElement>
<trainDetectionElement id="da800"><spotLocation id="da800s" netElementRef="a" intrinsicCoord="0.8" applicationDirection="both"/></trainDetectionElement>
</trainDetectionElements>
<signalsIS>
<signalIS id="A"><spotLocation id="As" netElementRef="a" intrinsicCoord="0.2" applicationDirection="normal"/><isTrainMovementSignal type="main"/></signalIS>
<signalIS id="B"><spotLocation id="Bs" netElementRef="a" intrinsicCoord="0.8" applicationDirection="reverse"/><isTrainMovementSignal type="main"/></signalIS>
</signalsIS>

</functionalInfrastructure></infrastructure></railML>
