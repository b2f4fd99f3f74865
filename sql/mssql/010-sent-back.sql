-- Marks a queue entry that an editor moved back, which a fair queue passes over when it places a newcomer.
ALTER TABLE upcoming ADD sent_back BIT NULL;
