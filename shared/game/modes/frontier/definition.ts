import type { ModeDefinition } from '../mode-definition.ts';
import { Carver } from './bots/carver.ts';
import { FrontierBot } from './bots/frontier-bot.ts';
import { heavyShips, Rusher, twinSeeds } from './bots/rusher.ts';
import { STYLES } from './bots/styles.ts';
import { FRONTIER } from './description.ts';
import { randomForPart } from './map-secret.ts';
import { frontierTerrain } from './map.ts';
import { FrontierRules } from './rules.ts';
import type { FrontierEvent, FrontierStatus } from './status.ts';

export const FRONTIER_DEFINITION: ModeDefinition<typeof FRONTIER, FrontierStatus, FrontierEvent> = {
  description: FRONTIER,
  bots: {
    easy: (context) => new FrontierBot(context, STYLES.easy),
    normal: (context) => new FrontierBot(context, STYLES.normal),
    hard: (context) => new FrontierBot(context, STYLES.hard),
    paster: (context) => new FrontierBot(context, STYLES.paster),
    pincer: (context) => new FrontierBot(context, STYLES.pincer),
    turtle: (context) => new FrontierBot(context, STYLES.turtle),
    early: (context) => new FrontierBot(context, STYLES.early),
    slow: (context) => new FrontierBot(context, STYLES.slow),
    phone: (context) => new FrontierBot(context, STYLES.phone),
    bomber: (context) => new FrontierBot(context, STYLES.bomber),
    grazer: (context) => new FrontierBot(context, STYLES.grazer),
    carver: (context) => new Carver(context),
    reckless: (context) => new FrontierBot(context, STYLES.reckless),
    banker: (context) => new FrontierBot(context, STYLES.banker),
    spender: (context) => new FrontierBot(context, STYLES.spender),
    rusher: (context) => new Rusher(context, { style: STYLES.hard, doublings: 2, projectile: heavyShips() }),
    seeder: (context) => new Rusher(context, { style: STYLES.hard, doublings: 2, projectile: twinSeeds() }),
  },
  createRules: (context) => new FrontierRules(context),
  createTerrain: (settings, seed, secret) => frontierTerrain(settings, (part) => randomForPart({ seed, secret }, part)),
};
