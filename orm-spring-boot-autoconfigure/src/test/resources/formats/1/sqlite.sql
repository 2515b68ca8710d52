CREATE TABLE "orm_settings" (
    "id" VARCHAR(64) NOT NULL,
    "tenant" text not null,
    "data" text,
    PRIMARY KEY ("id")
);
INSERT INTO "orm_settings" VALUES('35eb8b82a07657266eb45ca5205d023430047e1973aa6cc7bbb58de3d571f2ab','company=7&region=eu','{"smtp":{"host":"mail.example","port":587}}');
CREATE TABLE "specimen" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT,
    "flag" BOOLEAN NOT NULL,
    "tiny" SMALLINT NOT NULL,
    "small" SMALLINT NOT NULL,
    "medium" INTEGER NOT NULL,
    "big" BIGINT NOT NULL,
    "single" DOUBLE PRECISION NOT NULL,
    "wide" DOUBLE PRECISION NOT NULL,
    "letter" VARCHAR(255) NOT NULL,
    "text" VARCHAR(255),
    "nothing" VARCHAR(255),
    "amount" DECIMAL(10, 2),
    "whole" DECIMAL(38, 0),
    "bytes" BLOB,
    "token" CHAR(36),
    "packed" binary varying(16),
    "mood" VARCHAR(255),
    "on_date" DATE,
    "at_time" TIME,
    "wall" DATETIME,
    "with_offset" DATETIME,
    "moment" DATETIME,
    "zoned" DATETIME,
    "epoch" bigint,
    "lasts" VARCHAR(255),
    "spans" VARCHAR(255),
    "in_year" INTEGER,
    "in_month" VARCHAR(255),
    "birthday" VARCHAR(255),
    "opens" VARCHAR(255),
    "area" VARCHAR(255),
    "address" TEXT,
    "version" INTEGER NOT NULL,
    "deleted_at" DATETIME,
    "parent_id" BIGINT,
    FOREIGN KEY ("parent_id") REFERENCES "specimen" ("id")
);
INSERT INTO "specimen" VALUES(1,1,-8,300,-70000,9223372036854775807,0.1,1.0e-30,'ß','Zażółć ''it'' 😀',NULL,1234.5,1000000000000000,X'00FF7F','123e4567-e89b-42d3-a456-426614174000',X'123E4567E89B42D3A456426614174000','EAGER','2025-03-30','01:30:00.12','2025-03-30 01:30:00.12','2025-03-30 01:30:00.12','2025-03-30 01:30:00.12','2025-03-30 01:30:00.12',1743298200,'PT1H30M','P1Y2M3D',2025,'2025-03','--02-29','09:00+02:00','Asia/Kolkata','{"street":"High St","floors":[1,2]}',0,NULL,NULL);
INSERT INTO "specimen" VALUES(2,1,-8,300,-70000,9223372036854775807,0.1,1.0e-30,'ß','stored child',NULL,1234.5,1000000000000000,X'00FF7F','123e4567-e89b-42d3-a456-426614174000',X'123E4567E89B42D3A456426614174000','EAGER','2025-03-30','01:30:00.12','2025-03-30 01:30:00.12','2025-03-30 01:30:00.12','2025-03-30 01:30:00.12','2025-03-30 01:30:00.12',1743298200,'PT1H30M','P1Y2M3D',2025,'2025-03','--02-29','09:00+02:00','Asia/Kolkata','{"street":"High St","floors":[1,2]}',0,NULL,1);
CREATE INDEX "specimen_parent_id_idx" ON "specimen" ("parent_id");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('specimen',2);
