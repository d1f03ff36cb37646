CREATE TABLE `confirmed_counts` (
	`store_id` text NOT NULL,
	`taken_at` integer NOT NULL,
	`chunk` integer NOT NULL,
	`round` integer NOT NULL,
	`products` text NOT NULL,
	PRIMARY KEY(`store_id`, `taken_at`, `chunk`, `round`)
) WITHOUT ROWID;
--> statement-breakpoint
ALTER TABLE `listings` ADD `sold_out_by` text;--> statement-breakpoint
ALTER TABLE `listings` ADD `price_with_tax` integer;--> statement-breakpoint
ALTER TABLE `products` ADD `clean_ref` text;--> statement-breakpoint
CREATE INDEX `products_by_clean_ref` ON `products` (`catalog_id`,`clean_ref`) WHERE clean_ref IS NOT NULL;--> statement-breakpoint
ALTER TABLE `movements` ADD `moved_at` integer;--> statement-breakpoint
ALTER TABLE `movements` ADD `untracked` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `whole_units` integer DEFAULT false NOT NULL;--> statement-breakpoint
-- As `cleanRef` in src/catalog/model/refs.ts, but for composing accents: drop what is invisible, then trim.
UPDATE `products` SET `clean_ref` = cleaned.ref FROM (
	SELECT id, (
		WITH RECURSIVE kept (text, rest) AS (
			SELECT '', odd.ref
			UNION ALL SELECT text || iif(
				unicode(rest) < 9 OR unicode(rest) BETWEEN 14 AND 31 OR unicode(rest) BETWEEN 127 AND 159
				OR unicode(rest) IN (0xAD, 0x34F, 0x61C, 0x115F, 0x1160, 0x17B4, 0x17B5, 0x3164, 0xFEFF, 0xFFA0)
				OR unicode(rest) BETWEEN 0x180B AND 0x180F OR unicode(rest) BETWEEN 0x200B AND 0x200F
				OR unicode(rest) BETWEEN 0x202A AND 0x202E OR unicode(rest) BETWEEN 0x2060 AND 0x206F
				OR unicode(rest) BETWEEN 0xFE00 AND 0xFE0F OR unicode(rest) BETWEEN 0xFFF0 AND 0xFFF8
				OR unicode(rest) BETWEEN 0x1BCA0 AND 0x1BCA3 OR unicode(rest) BETWEEN 0x1D173 AND 0x1D17A
				OR unicode(rest) BETWEEN 0xE0000 AND 0xE0FFF,
				'', substr(rest, 1, 1)), substr(rest, 2)
			FROM kept WHERE rest != '')
		SELECT trim(text, char(9, 10, 11, 12, 13, 32, 0xA0, 0x1680, 0x2000, 0x2001, 0x2002, 0x2003, 0x2004,
			0x2005, 0x2006, 0x2007, 0x2008, 0x2009, 0x200A, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000))
		FROM kept WHERE rest = '') AS ref
	FROM `products` AS odd WHERE odd.ref != trim(odd.ref) OR odd.ref GLOB '*[^ -~]*'
) AS cleaned WHERE `products`.id = cleaned.id AND cleaned.ref NOT IN ('', `products`.ref);--> statement-breakpoint
-- A parent's own count from before it had variants must not come back when they go: see src/catalog/write/records/parents.ts.
UPDATE `listings` SET `stock` = 0, `lots` = NULL, `version` = `version` + 1 FROM (
	SELECT stores.id AS store_id, parent.id AS product_id, families.since FROM (
		SELECT catalog_id, parent_ref, min(coalesce(stamps ->> 'parentRef', created_sequence)) AS since
		FROM `products` WHERE parent_ref IS NOT NULL AND NOT deleted GROUP BY catalog_id, parent_ref
	) AS families
	CROSS JOIN `products` AS parent ON parent.catalog_id = families.catalog_id AND parent.ref = families.parent_ref
	CROSS JOIN `catalogs` ON catalogs.id = families.catalog_id
	CROSS JOIN `stores` ON stores.partner_id = catalogs.partner_id AND stores.catalog_id = catalogs.id
) AS parents
WHERE `listings`.store_id = parents.store_id AND `listings`.product_id = parents.product_id
	AND `stock` != 0 AND coalesce(`stamps` ->> 'stock', `created_sequence`) < parents.since;
