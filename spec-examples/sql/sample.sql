-- Keywords in any case; a semicolon ends a statement only outside quotes and comments.
Select Name, "Unit ""Price""" * 1.5e2 AS total
  fRoM Shop.Items /* ; */
  where note <> 'it''s; fine' and id >= $1;

create function greet(who text) returns text as $body$
  select $$Hello; $$ || who || $BODY$!$BODY$;
$body$ language sql;

insert into selected values ($$it's $5$$, $a$$b$a$)
