create table casket(id bigint primary key);
create table lid(id bigint primary key, engraving varchar(20), casket_id bigint references casket);
create table coin(id bigint primary key, casket_id bigint references casket);
insert into casket values (1), (2);
insert into lid values (1, 'plain', 1);
insert into coin values (1, 1), (2, 1);
