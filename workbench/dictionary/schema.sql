CREATE TABLE word (spelling TEXT NOT NULL, reading TEXT NOT NULL, pos TEXT NOT NULL, category TEXT, frequency INTEGER NOT NULL);
CREATE TABLE sense (spelling TEXT PRIMARY KEY, sense TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE antonym (spelling TEXT, antonym TEXT, PRIMARY KEY (spelling, antonym)) WITHOUT ROWID;
CREATE TABLE synonym (spelling TEXT, synonym TEXT, PRIMARY KEY (spelling, synonym)) WITHOUT ROWID;
CREATE INDEX word_by_spelling ON word (spelling);
CREATE INDEX word_by_reading ON word (reading);
