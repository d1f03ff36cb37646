ALTER TABLE `listings` ADD `safety_stock` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `number` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `fee_rate` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `amount_paid` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `borne_by_shop` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `orders` ADD `amendments` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `orders` ADD `returns` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `orders` ADD `accept_by` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `step_times` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_unaccepted` ON `orders` (`accept_by`) WHERE status = 'paid' AND accept_by IS NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_by_number` ON `orders` (`number`,`store_id`);--> statement-breakpoint
ALTER TABLE `invoices` ADD `amount_paid` text DEFAULT '0.00000' NOT NULL;--> statement-breakpoint
ALTER TABLE `invoices` ADD `payment_status` text DEFAULT 'unpaid' NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `scale_label_formats` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `time_zone` text;--> statement-breakpoint
ALTER TABLE `stores` ADD `hours` text;--> statement-breakpoint
ALTER TABLE `stores` ADD `hours_exceptions` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `paused_until` integer;--> statement-breakpoint
ALTER TABLE `stores` ADD `closed_at` integer;--> statement-breakpoint
ALTER TABLE `stores` ADD `accept_within_minutes` integer;--> statement-breakpoint
UPDATE `orders` SET `number` = numbered.number,
	`step_times` = iif(`status` IN ('pending', 'paid'), '{}', json_object(`status`, `updated_at`))
FROM (
	SELECT id, 1000 + row_number() OVER (PARTITION BY store_id ORDER BY created_at, id) AS number FROM `orders`
) AS numbered WHERE `orders`.id = numbered.id;--> statement-breakpoint
INSERT INTO `counters` (`catalog_id`, `name`, `value`)
SELECT stores.catalog_id, 'orders at ' || stores.id, max(orders.number)
FROM `orders` JOIN `stores` ON stores.id = orders.store_id GROUP BY stores.id;
