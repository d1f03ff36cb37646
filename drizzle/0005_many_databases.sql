CREATE TABLE `fences` (
	`partner_id` text PRIMARY KEY NOT NULL,
	`state` text NOT NULL,
	`stage` integer NOT NULL
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `moves` (
	`id` integer PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`source` text NOT NULL,
	`target` text NOT NULL,
	`step` text NOT NULL,
	`position` text NOT NULL,
	`table` text,
	`rows_copied` integer NOT NULL,
	`error` text,
	`failing_since` integer,
	`status` text NOT NULL,
	`started_at` integer NOT NULL,
	`ended_at` integer
);
--> statement-breakpoint
CREATE INDEX `moves_by_partner` ON `moves` (`partner_id`);--> statement-breakpoint
CREATE INDEX `moves_unfinished` ON `moves` (`partner_id`) WHERE step != 'done';--> statement-breakpoint
CREATE TABLE `order_stores` (
	`order_id` text PRIMARY KEY NOT NULL,
	`store_id` text NOT NULL
) WITHOUT ROWID;
--> statement-breakpoint
ALTER TABLE `idempotency_records` ADD `partner_id` text;--> statement-breakpoint
ALTER TABLE `partners` ADD `database` text DEFAULT 'DB' NOT NULL;--> statement-breakpoint
ALTER TABLE `partners` ADD `moving_to` text;--> statement-breakpoint
ALTER TABLE `partners` ADD `parent_id` text;--> statement-breakpoint
CREATE INDEX `partners_by_parent` ON `partners` (`parent_id`,`created_at`,`id`) WHERE parent_id IS NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `revision` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `unsettled_since` integer;--> statement-breakpoint
CREATE INDEX `stores_unsettled` ON `stores` (`unsettled_since`) WHERE unsettled_since IS NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_by_age` ON `orders` (`created_at`,`id`);--> statement-breakpoint
CREATE INDEX `catalogs_by_partner` ON `catalogs` (`partner_id`);